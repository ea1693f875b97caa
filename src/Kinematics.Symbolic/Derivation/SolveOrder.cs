namespace Kinematics.Symbolic.Derivation;

/// <summary>
/// The block-triangular form of the closures. Closures and unknowns are named by their places in these lists.
/// </summary>
internal sealed class SolveOrder(List<CanonicalClosure> closures, List<Declaration> unknowns)
{
    /// <summary>The unknowns that each closure holds.</summary>
    private readonly List<List<int>> held = closures.ConvertAll(closure =>
        unknowns.Indices().Where(u => closure.DependsOn(unknowns[u].Expr)).ToList()
    );

    /// <summary>The closure that settles each unknown, as far as they have been matched.</summary>
    private readonly Dictionary<int, int> closureOf = [];

    /// <summary>In the order of solving.</summary>
    /// <exception cref="SpecException">The closures do not settle the unknowns.</exception>
    public List<AssurGroup> Groups()
    {
        Surplus? surplus = null;
        foreach (int closure in closures.Indices())
        {
            HashSet<int> tried = [];
            if (!Match(closure, tried))
            {
                surplus ??= new(closure, tried);
            }
        }

        if (surplus is not null || closureOf.Count < unknowns.Count)
        {
            throw Mismatch(surplus);
        }

        // Each unknown needs itself, and those that need each other form a group.
        List<int> Needs(int unknown) => Sequences.Reach([unknown], u => held[closureOf[u]]);
        int FirstOfGroup(int unknown) => Needs(unknown).Where(u => Needs(u).Contains(unknown)).Min();
        var groups = unknowns.Indices().GroupBy(FirstOfGroup);
        return [.. groups.OrderBy(group => Needs(group.Key).Count).Select(Group)];
    }

    // A search for an augmenting path.
    private bool Match(int closure, HashSet<int> tried)
    {
        foreach (int u in held[closure].Where(tried.Add))
        {
            if (!closureOf.TryGetValue(u, out int rival) || Match(rival, tried))
            {
                closureOf[u] = closure;
                return true;
            }
        }

        return false;
    }

    private AssurGroup Group(IEnumerable<int> members)
    {
        var equations = members.Select(u => closureOf[u]).OrderBy(c => c).Select(c => closures[c]).ToList();
        if (equations.Count > Limits.GroupSize)
        {
            string message = $"More than {Limits.GroupSize} closures must be solved together with this one.";
            throw Rule.TooLarge.At(equations[0].Source.Span, message);
        }

        var sought = members.Select(u => unknowns[u]).Exprs();
        Expr? obstacle = null;
        var form = equations.Count == 1 ? equations[0].Solve(sought[0], out obstacle) : null;
        return new(equations, sought, form, obstacle);
    }

    private SpecException Mismatch(Surplus? surplus)
    {
        List<string> faults = [];
        if (closures.Count != unknowns.Count)
        {
            string amount = closures.Count < unknowns.Count ? "few" : "many";
            faults.Add($"Too {amount} closures: {closures.Count} for {Plural.Of(unknowns.Count, "unknown")}.");
        }

        if (surplus is not null)
        {
            faults.Add(OverConstrained(surplus));
        }

        // An unknown without a closure loosens every unknown whose closure holds it.
        var unmatched = unknowns.Indices().Except(closureOf.Keys).ToList();
        if (unmatched.Count > 0)
        {
            var loose = Sequences.Reach(unmatched, v => closureOf.Keys.Where(u => held[closureOf[u]].Contains(v)));
            string missing = Plural.Of(unmatched.Count, "more 'close' equation");
            faults.Add($"The group ({Names(loose)}) is under-constrained: it needs {missing}.");
        }

        var rule = closures.Count == unknowns.Count ? Rule.Undetermined : Rule.ClosureCount;
        var place = surplus is null ? unknowns[unmatched[0]].Span : closures[surplus.Closure].Source.Span;
        return rule.At(place, faults.Listed(" "));
    }

    private string OverConstrained(Surplus surplus)
    {
        var (spare, crowded) = surplus;
        var involved = crowded.Select(u => closureOf[u]).Append(spare);
        string lines = new SortedSet<int>(involved.Select(c => closures[c].Source.Span.Line)).Listed();
        return crowded.Count == 0
            ? "This closure holds no unknown once it is simplified."
            : $"The group ({Names(crowded)}) is over-constrained: "
                + $"it has {crowded.Count + 1} closures, on lines {lines}.";
    }

    private string Names(IEnumerable<int> group) => group.OrderBy(u => u).Listed(u => unknowns[u].Name);

    /// <summary>A closure that finds no unknown. It has tried all of those in its over-constrained group.</summary>
    private sealed record Surplus(int Closure, HashSet<int> Tried);
}
