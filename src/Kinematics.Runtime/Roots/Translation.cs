namespace Kinematics.Roots;

/// <summary>
/// A group's polynomials with their unknowns counted from other origins. Seen from far away, roots lie so close
/// together that their paths cannot be told apart.
/// </summary>
internal sealed class Translation
{
    // Weak, so that a spec which was compiled at run time can be unloaded.
    private static readonly ConditionalWeakTable<PolynomialGroup, Translation> Known = [];

    private readonly List<Contribution> contributions = [];

    private Translation(PolynomialGroup group)
    {
        int width = 2 * group.Unknowns.Length;
        var equations = new List<int[]>();
        int source = 0;
        int firstTarget = 0;
        foreach (int[] equation in group.Exponents)
        {
            var terms = new List<int[]>();
            foreach (int[] term in equation.Chunk(width))
            {
                foreach (int[] lower in Divisors(term, group.Harmonic))
                {
                    if (!terms.Exists(lower.SequenceEqual))
                    {
                        terms.Add(lower);
                    }

                    int target = terms.FindIndex(lower.SequenceEqual);

                    contributions.Add(new Contribution(source, firstTarget + target, term, lower));
                }

                source++;
            }

            equations.Add([.. terms.SelectMany(term => term)]);
            firstTarget += terms.Count;
        }

        Group = new PolynomialGroup(group.Unknowns, group.Harmonic, [.. equations]);
    }

    /// <summary>The shape after a translation, which has every lower power of each term too.</summary>
    public PolynomialGroup Group { get; }

    public static Translation Of(PolynomialGroup group) => Known.GetValue(group, original => new(original));

    /// <summary>Writes the coefficients of <see cref="Group"/>, by the binomial theorem.</summary>
    public void Apply(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> origins, Span<double> translated)
    {
        translated.Clear();
        foreach (var (source, target, term, lower) in contributions)
        {
            double value = coefficients[source];
            for (int j = 0; j < origins.Length; j++)
            {
                for (int power = term[2 * j]; power > lower[2 * j]; power--)
                {
                    value *= origins[j] * power / (power - lower[2 * j]);
                }
            }

            translated[target] += value;
        }
    }

    /// <summary>The term with each of its plain powers lowered in every way.</summary>
    private static List<int[]> Divisors(int[] term, bool[] harmonic)
    {
        List<int[]> divisors = [term];
        foreach (int j in Enumerable.Range(0, harmonic.Length).Where(j => !harmonic[j]))
        {
            int place = 2 * j;
            var powers = Enumerable.Range(0, term[place] + 1);
            divisors =
            [
                .. from known in divisors
                from power in powers
                select (int[])[.. known[..place], power, .. known[(place + 1)..]],
            ];
        }

        return divisors;
    }

    private sealed record Contribution(int Source, int Target, int[] Term, int[] Lower);
}
