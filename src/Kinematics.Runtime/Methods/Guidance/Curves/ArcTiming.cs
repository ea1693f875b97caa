using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The inputs that cut the path into equal lengths. A descent towards a curve pairs the path's places there with the
/// curve's. That needs no parameters, and keeps the path in order and from straying however far off it starts.
/// </summary>
internal sealed class ArcTiming
{
    private readonly GuidanceSpace space;
    private readonly SampleGrid grid;
    private readonly SampledPath path;
    private readonly PathLengths lengths;
    private readonly Complex[] changes;

    /// <summary>For each input, the step of the path in which it lies, and its share of that.</summary>
    private readonly (int Step, double Share)[] places;

    public ArcTiming(GuidanceSpace space, SampleGrid grid, int count)
    {
        this.space = space;
        this.grid = grid;
        path = SampledPath.OnGrid(space, grid);
        lengths = new PathLengths(path.Places);
        changes = new Complex[path.Places.Length];
        places = new (int, double)[count];
    }

    /// <summary>Writes each input, less the start.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(Span<double> offsets)
    {
        path.Update();
        lengths.Update();
        double[] reached = lengths.Shares;
        for (int j = 0, i = 0; j < places.Length; j++)
        {
            double wanted = j / (places.Length - 1.0);
            while (i + 2 < reached.Length && reached[i + 1] < wanted)
            {
                i++;
            }

            places[j] = (i, (wanted - reached[i]) / (reached[i + 1] - reached[i]));
            offsets[j] = grid.Travel * double.Lerp(path.Shares[i], path.Shares[i + 1], places[j].Share);
        }
    }

    /// <summary>Writes how each input moves within the range. False if the parameter only places the path.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Differentiate(Parameter by, Span<double> rates)
    {
        if (space.PlacementRate(by) != default)
        {
            return false;
        }

        path.Differentiate(by, default, changes);
        double[] shifts = lengths.Differentiate(changes);
        for (int j = 0; j < places.Length; j++)
        {
            var (i, share) = places[j];
            double pace = (path.Shares[i + 1] - path.Shares[i]) / (lengths.Shares[i + 1] - lengths.Shares[i]);
            rates[j] = -grid.Travel * pace * double.Lerp(shifts[i], shifts[i + 1], share);
        }

        return true;
    }
}
