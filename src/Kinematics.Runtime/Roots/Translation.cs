using Kinematics.Kernels;

namespace Kinematics.Roots;

/// <summary>
/// A group's polynomials with their unknowns counted from other origins. Seen from far away, roots lie so close
/// together that their paths cannot be told apart.
/// </summary>
internal sealed class Translation
{
    private readonly List<Contribution> contributions = [];

    public Translation(PolynomialGroup group)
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
                    int target = terms.FindIndex(known => known.AsSpan().SequenceEqual(lower));
                    if (target < 0)
                    {
                        target = terms.Count;
                        terms.Add(lower);
                    }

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
            divisors = [.. divisors.SelectMany(_ => powers, (known, power) => With(known, place, power))];
        }

        return divisors;
    }

    private static int[] With(int[] term, int place, int power) => [.. term[..place], power, .. term[(place + 1)..]];

    private sealed record Contribution(int Source, int Target, int[] Term, int[] Lower);
}
