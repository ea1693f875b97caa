using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The derivative of the placement by some parameter.</summary>
/// <param name="Shift">That of the spec's origin.</param>
/// <param name="Turn">That of its rotation.</param>
internal readonly record struct PlacementRate(Complex Shift, double Turn);

/// <summary>
/// The guided point at fixed shares of the working range, in the task's plane and from the targets' centre.
/// </summary>
internal sealed class SampledPath
{
    private readonly GuidanceSpace space;
    private readonly SampleGrid grid;
    private readonly SampledBody body;
    private readonly BodyTable byDimension;
    private Complex turn;
    private bool hasRate;

    private SampledPath(GuidanceSpace space, SampleGrid grid, double[] shares, SampledBody body)
    {
        this.space = space;
        this.grid = grid;
        this.body = body;
        Shares = shares;
        Places = new Complex[shares.Length];
        byDimension = new BodyTable(shares.Length);
    }

    public double[] Shares { get; }

    public Complex[] Places { get; }

    /// <summary>At the grid's own samples, which costs no further poses.</summary>
    public static SampledPath OnGrid(GuidanceSpace space, SampleGrid grid) =>
        new(space, grid, grid.Lines[0].Shares[..grid.Lines[0].Working], new SampledBody(space, grid));

    /// <summary>At so many equal steps of the input, with both ends.</summary>
    public static SampledPath Even(GuidanceSpace space, SampleGrid grid, int count)
    {
        double[] shares = [.. Enumerable.Range(0, count).Select(i => i / (count - 1.0))];
        return new(space, grid, shares, new SampledBody(space, grid, count));
    }

    /// <summary>Follows the grid. False if a pose of its own does not close.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Update()
    {
        hasRate = false;
        if (body.HasOwnSamples)
        {
            Dense.Scale(Shares, grid.Travel, body.Offsets);
        }

        if (!body.Update())
        {
            return false;
        }

        turn = Plane.Turn(grid[space.Rotation]);
        var shift = new Complex(grid[space.X], grid[space.Y]);
        for (int i = 0; i < Places.Length; i++)
        {
            Places[i] = turn * body.Pose.Position[i] + shift;
        }

        return true;
    }

    /// <summary>Writes the places' derivatives by a parameter, which moves the placement at the given rate.</summary>
    [MethodImpl(Hot.Loop)]
    public void Differentiate(Parameter by, PlacementRate placement, Span<Complex> changes)
    {
        var (source, factor) = ChangeOfBody(by);
        bool isRange = by == space.InputRange;
        var spin = placement.Turn * Plane.Left(turn);
        for (int i = 0; i < changes.Length; i++)
        {
            var own = factor * source[i] * (isRange ? Shares[i] : 1);
            changes[i] = own + placement.Shift + spin * body.Pose.Position[i];
        }
    }

    /// <summary>Vectors in the spec's plane, and the factor that makes them derivatives in the task's.</summary>
    private (Complex[] Vectors, Complex Factor) ChangeOfBody(Parameter by)
    {
        if (by.Index < space.Dimensions.Length)
        {
            body.Differentiate(by, byDimension);
            return (byDimension.Position, turn);
        }

        if (by == space.InputStart || by == space.InputRange)
        {
            if (!hasRate)
            {
                body.UpdateRate();
                hasRate = true;
            }

            return (body.Rate.Position, by == space.InputRange ? Math.Sign(grid.Travel) * turn : turn);
        }

        if (by == space.Along || by == space.Across)
        {
            return (body.Axis, by == space.Along ? turn : Plane.Left(turn));
        }

        return (body.Axis, 0);
    }
}
