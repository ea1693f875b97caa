using System.Numerics;
using System.Runtime.Intrinsics;

namespace Kinematics.Guidance;

/// <summary>
/// The <see cref="GuidanceError"/> at some targets, as vectors in the task's plane that all count as distances. They
/// come in this order: positions, velocities, rotations (as real parts), and then the places of pivots with a region.
/// </summary>
internal sealed class TargetMisses : Deviations
{
    /// <summary>The rounds in which targets between knots slide to their nearest points.</summary>
    private const int Slides = 4;

    /// <summary>The step over which exact derivatives of a position are differenced for those of a velocity.</summary>
    private const double Side = 1e-5;

    private readonly GuidanceSpace space;
    private readonly GuidanceTargets targets;
    private readonly SampleGrid grid;
    private readonly SampledBody body;
    private readonly Procrustes procrustes;

    /// <summary>The number of targets that are taken.</summary>
    private readonly int n;

    /// <summary>
    /// Those that have a velocity. The body's samples are the targets, then two beside each of these.
    /// </summary>
    private readonly int[] moving;

    private readonly int[] pivots;

    /// <summary>The derivatives by each free parameter, under its index.</summary>
    private readonly Complex[][] columns;

    private readonly BodyTable byDimension;
    private readonly double[] rates;
    private Complex[]? asBuilt;
    private bool hasDerivatives;

    /// <summary>The placement's rotation, as a unit vector.</summary>
    private Complex turn;

    public TargetMisses(GuidanceSpace space, SampleGrid grid, int mostTargets)
    {
        this.space = space;
        this.grid = grid;
        targets = space.Targets;
        Timing = new Timing(space, grid, mostTargets);
        n = Timing.Taken.Length;
        Complex? VelocityAt(int i) => targets.Velocities.ElementAtOrDefault(Timing.Taken[i]) * targets.VelocityWeight;
        moving = [.. Enumerable.Range(0, n).Where(i => VelocityAt(i) is not null)];
        pivots = [.. targets.Task.Pivots.Keys.Select(name => GuidedBody.IndexOf(space.Info, name, "pivots"))];
        Wanted =
        [
            .. Timing.Taken.Select(k => targets.Points[k] - targets.Centre),
            .. moving.Select(i => VelocityAt(i)!.Value),
        ];
        Errors = Wanted.Length + (targets.HasRotations ? n : 0);
        Values = new Complex[Errors + pivots.Length];
        columns =
        [
            .. space.All.Select(parameter => new Complex[parameter.IsFree || parameter.IsTied ? Values.Length : 0]),
        ];
        rates = new double[n];

        // In whole vectors, since a few poses in scalar code cost more than all the rest.
        int lanes = Vector512.IsHardwareAccelerated ? 8 : 4;
        int samples = (n + 2 * moving.Length + lanes - 1) / lanes * lanes;
        body = new SampledBody(space, grid, samples);
        byDimension = new BodyTable(samples);
        procrustes = new Procrustes(space, grid, this);
    }

    /// <summary>Whether it sets the best placement itself at each update, so that a solver need not.</summary>
    public bool PlacesItself { get; init; }

    public Timing Timing { get; }

    /// <summary>The positions, from the targets' centre, and the weighted velocities.</summary>
    public Complex[] Wanted { get; }

    /// <summary>How many misses come before the pivots.</summary>
    public int Errors { get; }

    public Complex[] Values { get; }

    private Complex Shift => new(grid[space.X], grid[space.Y]);

    private Span<Complex> Rotations(Complex[] misses) => misses.AsSpan(Wanted.Length..Errors);

    /// <summary>What corresponds to one of the wanted vectors, in the spec's plane.</summary>
    public Complex Traced(int j) =>
        j < n ? body.Pose.Position[j] : targets.VelocityWeight * body.Rate.Position[moving[j - n]];

    [MethodImpl(Hot.Loop)]
    public override bool Update()
    {
        hasDerivatives = false;
        Timing.Update();
        if (!Sample())
        {
            return false;
        }

        if (PlacesItself)
        {
            procrustes.Place();
        }

        turn = Plane.Turn(grid[space.Rotation]);
        Measure();
        for (int round = 0; round < Slides && Timing.Sliders.Length > 0; round++)
        {
            foreach (int i in Timing.Sliders)
            {
                Timing.Slide(i, -InputFor(i, Values));
            }

            if (!Sample())
            {
                return false;
            }

            Measure();
        }

        return true;
    }

    /// <summary>The derivatives by a free parameter. Those by all are found when the first is asked for.</summary>
    public Complex[] Derivatives(Parameter by)
    {
        if (!hasDerivatives)
        {
            DifferentiateAll();
        }

        return columns[by.Index];
    }

    /// <summary>How the placement moves with a free parameter.</summary>
    public PlacementRate PlacementRate(Parameter by)
    {
        if (PlacesItself && !hasDerivatives)
        {
            DifferentiateAll();
        }

        return PlacesItself ? procrustes.RateBy(by) : space.PlacementRate(by);
    }

    /// <summary>The derivatives by any dimension, with every input unchanged. They last until the next call.</summary>
    public Complex[] DerivativesAsBuilt(Parameter dimension)
    {
        Differentiate(dimension, asBuilt ??= new Complex[Values.Length]);
        return asBuilt;
    }

    public override void Complete(Span<double> x)
    {
        // The mean of angles is the direction of the sum of their unit vectors.
        var sum = Complex.Zero;
        foreach (var miss in Rotations(Values))
        {
            sum += Plane.Turn(miss.Real / targets.AngleWeight);
        }

        space.Set(x, space.Attitude, grid[space.Attitude] - sum.Phase);
        procrustes.Place();
        procrustes.Keep(x);
        if (PlacesItself)
        {
            procrustes.Rescale(x);
        }
    }

    public override void Keep(Span<double> x)
    {
        if (PlacesItself)
        {
            procrustes.Keep(x);
        }
    }

    private bool Sample()
    {
        double[] offsets = body.Offsets;
        Timing.Offsets.CopyTo(offsets, 0);
        for (int v = 0; v < moving.Length; v++)
        {
            offsets[n + 2 * v] = offsets[moving[v]] + Side * targets.VelocityWeight;
            offsets[n + 2 * v + 1] = offsets[moving[v]] - Side * targets.VelocityWeight;
        }

        bool closes = body.Update();
        if (closes && moving.Length + Timing.Sliders.Length > 0)
        {
            body.UpdateRate();
        }

        return closes;
    }

    [MethodImpl(Hot.Loop)]
    private void Measure()
    {
        var shift = Shift;
        for (int j = 0; j < Wanted.Length; j++)
        {
            Values[j] = turn * Traced(j) + (j < n ? shift : 0) - Wanted[j];
        }

        var rotations = Rotations(Values);
        for (int i = 0; i < rotations.Length; i++)
        {
            double direction = body.Pose.Direction[i] + grid[space.Attitude];
            rotations[i] = targets.AngleWeight * Angle.Wrap(direction - targets.Turns[Timing.Taken[i]]);
        }

        for (int k = 0; k < pivots.Length; k++)
        {
            var place = Values.AsSpan(Errors + k, 1);
            body.Points.Read(pivots[k], place);
            place[0] = turn * place[0] + shift;
        }
    }

    /// <summary>The change of one target's input that comes nearest to giving these changes of its misses.</summary>
    [MethodImpl(Hot.Loop)]
    private double InputFor(int i, Complex[] changes)
    {
        var velocity = turn * body.Rate.Position[i];
        double along = Plane.Dot(velocity, changes[i]);
        double square = Plane.Dot(velocity, velocity);
        if (targets.HasRotations)
        {
            double spin = targets.AngleWeight * body.Rate.Direction[i];
            along += spin * changes[Wanted.Length + i].Real;
            square += spin * spin;
        }

        return square > 0 ? along / square : 0;
    }

    [MethodImpl(Hot.Loop)]
    private void DifferentiateAll()
    {
        hasDerivatives = true;
        if (moving.Length + Timing.Sliders.Length == 0)
        {
            body.UpdateRate();
        }

        foreach (var by in space.Varied)
        {
            // A target that slides makes up for whatever part of a change lies along its motion.
            var column = columns[by.Index];
            Differentiate(by, column);
            foreach (int i in Timing.Sliders)
            {
                double slide = InputFor(i, column);
                column[i] -= turn * body.Rate.Position[i] * slide;
                if (targets.HasRotations)
                {
                    column[Wanted.Length + i] -= targets.AngleWeight * body.Rate.Direction[i] * slide;
                }
            }
        }

        if (PlacesItself)
        {
            procrustes.Project();
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Differentiate(Parameter by, Complex[] column)
    {
        Array.Clear(column);
        bool isDimension = by.Index < space.Dimensions.Length;
        if (isDimension)
        {
            body.Differentiate(by, byDimension);
            rates.AsSpan().Fill(1);
            WriteChange(byDimension, column);
        }
        else if (Timing.Differentiate(by, rates))
        {
            WriteChange(body.Rate, column);
        }
        else
        {
            DifferentiatePlacing(by, column);
        }

        if (Timing.ByArcs?.Differentiate(by, rates) == true)
        {
            for (int i = 0; i < n; i++)
            {
                column[i] += turn * body.Rate.Position[i] * rates[i];
            }
        }

        // The pivots count at the first target, whose input is the start.
        for (int k = 0; k < pivots.Length && (isDimension || by == space.InputStart); k++)
        {
            var change = column.AsSpan(Errors + k, 1);
            body.Points.Differentiate(pivots[k], isDimension ? by : null, change);
            change[0] *= turn;
        }
    }

    /// <summary>Writes the misses' change for a change of the body's pose times each target's rate.</summary>
    [MethodImpl(Hot.Loop)]
    private void WriteChange(BodyTable change, Complex[] column)
    {
        for (int i = 0; i < n; i++)
        {
            column[i] = turn * change.Position[i] * rates[i];
        }

        for (int v = 0; v < moving.Length; v++)
        {
            var difference = change.Position[n + 2 * v] - change.Position[n + 2 * v + 1];
            column[n + v] = turn * difference * (rates[moving[v]] / (2 * Side));
        }

        var rotations = Rotations(column);
        for (int i = 0; i < rotations.Length; i++)
        {
            rotations[i] = targets.AngleWeight * change.Direction[i] * rates[i];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void DifferentiatePlacing(Parameter by, Complex[] column)
    {
        if (by == space.Attitude)
        {
            Rotations(column).Fill(targets.AngleWeight);
        }
        else if (by == space.X || by == space.Y)
        {
            var axis = by == space.X ? Complex.One : Complex.ImaginaryOne;
            column.AsSpan(0, n).Fill(axis);
            column.AsSpan(Errors).Fill(axis);
        }
        else if (by == space.Rotation)
        {
            for (int j = 0; j < Wanted.Length; j++)
            {
                column[j] = Plane.Left(turn * Traced(j));
            }

            for (int j = Errors; j < Values.Length; j++)
            {
                column[j] = Plane.Left(Values[j] - Shift);
            }
        }
        else
        {
            var factor = by == space.Along ? turn : Plane.Left(turn);
            for (int i = 0; i < n; i++)
            {
                column[i] = factor * body.Axis[i];
            }

            for (int v = 0; v < moving.Length; v++)
            {
                column[n + v] = Plane.Left(column[moving[v]]) * targets.VelocityWeight * body.Rate.Direction[moving[v]];
            }
        }
    }
}
