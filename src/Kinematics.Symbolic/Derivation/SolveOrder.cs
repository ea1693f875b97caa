using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>Closures that must be solved together, once the groups before them are.</summary>
/// <param name="Closures">The equations.</param>
/// <param name="Unknowns">As many unknowns.</param>
/// <param name="ClosedForm">The formula that solves the group, if there is one.</param>
/// <param name="Obstacle">The term that rules a formula out, if it is one term.</param>
internal sealed record AssurGroup(
    IReadOnlyList<CanonicalClosure> Closures,
    IReadOnlyList<Expr> Unknowns,
    ClosedForm? ClosedForm,
    Expr? Obstacle
)
{
    public PolynomialSystem? System { get; } = PolynomialSystem.Of(Closures, Unknowns);
}

/// <summary>The block-triangular form of the closures.</summary>
internal static class SolveOrder
{
    /// <summary>The groups in the order of solving, or null after reporting why there are none.</summary>
    public static List<AssurGroup>? Find(
        IReadOnlyList<CanonicalClosure> closures,
        IReadOnlyList<Declaration> unknowns,
        DiagnosticList diagnostics
    )
    {
        var all = Enumerable.Range(0, unknowns.Count).ToList();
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

        // A closure that finds no unknown has tried all of its over-constrained group.
        var crowded = new HashSet<int>();
        int spare = -1;
        for (int closure = 0; closure < closures.Count; closure++)
        {
            var tried = new HashSet<int>();
            if (!Match(closure, tried) && spare < 0)
            {
                (spare, crowded) = (closure, tried);
            }
        }

        if (spare >= 0 || closureOf.Contains(-1))
        {
            ReportMismatch(closures, unknowns, holds, closureOf, spare, crowded, diagnostics);
            return null;
        }

        // needs[u] is every unknown that u depends on, itself included. Unknowns that need each other form a group.
        var needs = all.Select(u => new HashSet<int>(all.Where(v => holds[closureOf[u]][v]))).ToList();
        foreach (int through in all)
        {
            needs
                .Where(set => set != needs[through] && set.Contains(through))
                .ToList()
                .ForEach(set => set.UnionWith(needs[through]));
        }

        var groups = new List<AssurGroup>();
        foreach (
            var members in all.GroupBy(u => needs[u].Where(v => needs[v].Contains(u)).Min())
                .OrderBy(g => needs[g.Key].Count)
        )
        {
            var equations = members.Select(u => closureOf[u]).OrderBy(c => c).Select(c => closures[c]).ToList();
            if (equations.Count > Limits.GroupSize)
            {
                diagnostics.Add(
                    Rule.TooLarge,
                    equations[0].Source.Span,
                    $"More than {Limits.GroupSize} closures must be solved together with this one."
                );
                return null;
            }

            Expr? obstacle = null;
            var form = equations.Count == 1 ? equations[0].Solve(unknowns[members.Key].Expr, out obstacle) : null;
            groups.Add(new AssurGroup(equations, [.. members.Select(u => unknowns[u].Expr)], form, obstacle));
        }

        return groups;
    }

    private static void ReportMismatch(
        IReadOnlyList<CanonicalClosure> closures,
        IReadOnlyList<Declaration> unknowns,
        bool[][] holds,
        int[] closureOf,
        int spare,
        HashSet<int> crowded,
        DiagnosticList diagnostics
    )
    {
        string Names(IEnumerable<int> group) =>
            string.Join(", ", group.OrderBy(u => u).Select(u => unknowns[u].Symbol.Name));
        var faults = new List<string>();
        if (closures.Count != unknowns.Count)
        {
            faults.Add(
                $"Too {(closures.Count < unknowns.Count ? "few" : "many")} closures: {closures.Count} for {unknowns.Count} unknown{(unknowns.Count == 1 ? "" : "s")}."
            );
        }

        if (spare >= 0)
        {
            var lines = crowded
                .Select(u => closureOf[u])
                .Append(spare)
                .Select(c => closures[c].Source.Span.Line)
                .Distinct()
                .OrderBy(line => line);
            faults.Add(
                crowded.Count == 0
                    ? "This closure holds no unknown once it is simplified."
                    : $"The group ({Names(crowded)}) is over-constrained: it has {crowded.Count + 1} closures, on lines {string.Join(", ", lines)}."
            );
        }

        // An unknown without a closure loosens every unknown whose closure holds it.
        var loose = Enumerable.Range(0, unknowns.Count).Where(u => closureOf[u] < 0).ToList();
        int missing = loose.Count;
        for (int k = 0; k < loose.Count; k++)
        {
            loose.AddRange([
                .. Enumerable.Range(0, unknowns.Count).Where(u => !loose.Contains(u) && holds[closureOf[u]][loose[k]]),
            ]);
        }

        if (missing > 0)
        {
            faults.Add(
                $"The group ({Names(loose)}) is under-constrained: it needs {missing} more 'close' equation{(missing == 1 ? "" : "s")}."
            );
        }

        diagnostics.Add(
            closures.Count != unknowns.Count ? Rule.ClosureCount : Rule.Undetermined,
            spare >= 0 ? closures[spare].Source.Span : unknowns[loose[0]].Span,
            string.Join(" ", faults)
        );
    }
}
