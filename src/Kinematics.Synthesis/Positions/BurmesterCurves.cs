namespace Kinematics.Synthesis;

/// <summary>
/// The dyads of four poses. Each turn of the link from the first pose to the second gives up to two, on opposite sides.
/// </summary>
internal sealed class BurmesterCurves(PoseSet set)
{
    private const int Steps = 90;
    private const int MostHalvings = 12;

    /// <summary>The arcs end so many sizes from the poses' centre.</summary>
    private const double Reach = 1000;

    /// <summary>
    /// Neighbours on an arc are nearer than this share of the size plus their distance from the centre.
    /// </summary>
    private const double Spacing = 0.1;

    /// <summary>The dyad of each side, or null.</summary>
    public Dyad?[] At(double turn)
    {
        var (second, third, fourth) = (set.Displacement(1), set.Displacement(2), set.Displacement(3));
        var module = new FourPoseDyad(
            second.Shift.Real,
            second.Shift.Imaginary,
            third.Shift.Real,
            third.Shift.Imaginary,
            fourth.Shift.Real,
            fourth.Shift.Imaginary,
            second.Turn,
            third.Turn,
            fourth.Turn,
            turn
        );
        var dyads = new Dyad?[2];
        foreach (var solution in module.Solve())
        {
            var moving = -new Complex(solution.Zx, solution.Zy);
            var dyad = new Dyad(set.Restore(moving - new Complex(solution.Wx, solution.Wy)), set.Restore(moving));
            dyads[solution.Side > 0 ? 0 : 1] =
                dyad.Length < Circles.Straight * set.Size && set.IsGuidedBy(dyad) ? dyad : null;
        }

        return dyads;
    }

    public List<IReadOnlyList<Dyad>> Arcs()
    {
        // The grid is shifted off the link's turn of 0, which puts its pivot at infinity.
        const double first = 0.01;
        List<Dyad?[]> samples = [Near(first)];
        for (int step = 0; step < Steps && !set.OnlyTranslates; step++)
        {
            Subdivide(samples, first + Math.Tau * step / Steps, first + Math.Tau * (step + 1) / Steps, 0);
        }

        var arcs = new List<List<Dyad>>();
        for (int side = 0; side < 2; side++)
        {
            Dyad? previous = null;
            foreach (var dyad in samples.Select(sample => sample[side]))
            {
                if (dyad is not null)
                {
                    if (!AreNeighbours(previous, dyad))
                    {
                        arcs.Add([]);
                    }

                    arcs[^1].Add(dyad);
                }

                previous = dyad;
            }
        }

        return [.. arcs.Where(arc => arc.Count > 1)];
    }

    private Dyad?[] Near(double turn)
    {
        bool IsNear(Dyad dyad) => Math.Max(Distance(dyad.Fixed), Distance(dyad.Moving)) < Reach * set.Size;
        return Array.ConvertAll(At(turn), dyad => dyad is not null && IsNear(dyad) ? dyad : null);
    }

    private void Subdivide(List<Dyad?[]> samples, double from, double to, int depth)
    {
        var end = Near(to);
        if (depth == MostHalvings || !samples[^1].Zip(end, AreNeighbours).Contains(false))
        {
            samples.Add(end);
            return;
        }

        Subdivide(samples, from, (from + to) / 2, depth + 1);
        Subdivide(samples, (from + to) / 2, to, depth + 1);
    }

    private double Distance(Complex? pivot) => (pivot!.Value - set.Centre).Magnitude;

    private bool AreNeighbours(Dyad? a, Dyad? b)
    {
        bool Close(Complex? p, Complex? q) =>
            (p - q)!.Value.Magnitude < Spacing * (set.Size + Math.Min(Distance(p), Distance(q)));
        return a is null || b is null ? a == b : Close(a.Fixed, b.Fixed) && Close(a.Moving, b.Moving);
    }
}
