using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>Closures that must be solved together, once the groups before them are.</summary>
/// <param name="Closures">The equations.</param>
/// <param name="Unknowns">As many unknowns.</param>
/// <param name="ClosedForm">The formula that solves the group, if there is one.</param>
/// <param name="Obstacle">The term that rules a formula out, if it is one term.</param>
internal sealed record AssurGroup(IReadOnlyList<CanonicalClosure> Closures, IReadOnlyList<Expr> Unknowns, ClosedForm? ClosedForm, Expr? Obstacle);

/// <summary>The block-triangular form of the closures.</summary>
internal static class SolveOrder
{
    /// <summary>The groups in the order of solving, or null after reporting why there are none.</summary>
    public static List<AssurGroup>? Find(IReadOnlyList<CanonicalClosure> closures, IReadOnlyList<Declaration> unknowns, DiagnosticList diagnostics)
    {
        int count = closures.Count;
        var all = Enumerable.Range(0, count).ToList();
        bool[][] holds = [.. closures.Select(c => unknowns.Select(u => c.DependsOn(u.Expr)).ToArray())];
        int[] closureOf = [.. all.Select(_ => -1)];

        bool Match(int closure, HashSet<int> tried)
        {
            foreach (int u in all.Where(u => holds[closure][u] && tried.Add(u)))
            {
                if (closureOf[u] < 0 || Match(closureOf[u], tried))
                {
                    closureOf[u] = closure;
                    return true;
                }
            }

            return false;
        }

        var spare = all.Where(closure => !Match(closure, [])).ToList();
        if (spare.Count > 0)
        {
            string loose = unknowns[Array.IndexOf(closureOf, -1)].Symbol.Name;
            string cause = holds[spare[0]].Contains(true) ? "holds only unknowns that other closures fix" : "holds no unknown once it is simplified";
            diagnostics.Add(Rule.Undetermined, closures[spare[0]].Source.Span, $"This closure {cause}, so nothing determines '{loose}'.");
            return null;
        }

        // needs[u] is every unknown that u depends on, itself included. Unknowns that need each other form a group.
        var needs = all.Select(u => new HashSet<int>(all.Where(v => holds[closureOf[u]][v]))).ToList();
        foreach (int through in all)
        {
            needs.Where(set => set != needs[through] && set.Contains(through)).ToList().ForEach(set => set.UnionWith(needs[through]));
        }

        var groups = new List<AssurGroup>();
        foreach (var members in all.GroupBy(u => needs[u].Where(v => needs[v].Contains(u)).Min()).OrderBy(g => needs[g.Key].Count))
        {
            var equations = members.Select(u => closureOf[u]).OrderBy(c => c).Select(c => closures[c]).ToList();
            if (equations.Count > Limits.GroupSize)
            {
                diagnostics.Add(Rule.TooLarge, equations[0].Source.Span, $"More than {Limits.GroupSize} closures must be solved together with this one.");
                return null;
            }

            Expr? obstacle = null;
            var form = equations.Count == 1 ? equations[0].Solve(unknowns[members.Key].Expr, out obstacle) : null;
            groups.Add(new AssurGroup(equations, [.. members.Select(u => unknowns[u].Expr)], form, obstacle));
        }

        return groups;
    }
}
