using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The guided point and the direction of its link at some inputs, in the spec's plane.</summary>
internal sealed class SampledBody
{
    private readonly GuidanceSpace space;
    private readonly SampleGrid grid;
    private readonly GuidedBody body;
    private readonly SampledMotion motion;

    /// <summary>The link's two points, or their derivatives.</summary>
    private readonly Complex[] from,
        to;

    private readonly double[] lengths;

    /// <summary>At so many inputs of its own.</summary>
    public SampledBody(GuidanceSpace space, SampleGrid grid, int count)
        : this(space, grid, new SampledMotion(space, count), count) { }

    /// <summary>At the grid's samples in the working range, and without the link's direction.</summary>
    public SampledBody(GuidanceSpace space, SampleGrid grid)
        : this(space, grid, grid.Motions[0], grid.Lines[0].Working) { }

    private SampledBody(GuidanceSpace space, SampleGrid grid, SampledMotion motion, int count)
    {
        this.space = space;
        this.grid = grid;
        body = space.Targets.Body;
        this.motion = motion;
        Points = new SampledPoints(space.Info, motion);
        from = new Complex[count];
        to = new Complex[count];
        lengths = new double[count];
        Axis = new Complex[count];
        Pose = new BodyTable(count);
        Rate = new BodyTable(count);
    }

    /// <summary>The input at each sample less its start, which the caller sets.</summary>
    public double[] Offsets => motion.Offsets;

    public bool HasOwnSamples => motion != grid.Motions[0];

    public SampledPoints Points { get; }

    /// <summary>The unit vector along the link.</summary>
    public Complex[] Axis { get; }

    public BodyTable Pose { get; }

    /// <summary>The pose's derivative by the input, once <see cref="UpdateRate"/> has been called.</summary>
    public BodyTable Rate { get; }

    private Complex Attachment => new(grid[space.Along], grid[space.Across]);

    /// <summary>Moves to the offsets, on the assembly of the grid's own samples.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Update()
    {
        if (HasOwnSamples)
        {
            motion.Join(grid.Motions[0]);
            if (!motion.Update())
            {
                return false;
            }
        }

        Points.Update();
        if (body.Link is var (first, second))
        {
            Points.Read(first, from);
            Points.Read(second, to);
            bool hasDirection = space.Targets.HasRotations && HasOwnSamples;
            var attachment = Attachment;
            for (int i = 0; i < Axis.Length; i++)
            {
                var line = to[i] - from[i];
                lengths[i] = Math.Sqrt(Plane.Dot(line, line));
                Axis[i] = line / lengths[i];
                Pose.Direction[i] = hasDirection ? line.Phase : 0;
                Pose.Position[i] = from[i] + Axis[i] * attachment;
            }
        }

        if (body.Point is { } point)
        {
            Points.Read(point, Pose.Position);
        }

        return true;
    }

    public void UpdateRate() => Differentiate(null, Rate);

    /// <summary>Writes the pose's derivative by a dimension, or with null by the input.</summary>
    [MethodImpl(Hot.Loop)]
    public void Differentiate(Parameter? dimension, BodyTable into)
    {
        if (body.Link is var (first, second))
        {
            Points.Differentiate(first, dimension, from);
            Points.Differentiate(second, dimension, to);
            var attachment = Attachment;
            for (int i = 0; i < Axis.Length; i++)
            {
                into.Direction[i] = Plane.Cross(Axis[i], to[i] - from[i]) / lengths[i];
                into.Position[i] = from[i] + Plane.Left(Axis[i] * attachment) * into.Direction[i];
            }
        }

        if (body.Point is { } point)
        {
            Points.Differentiate(point, dimension, into.Position);
        }
    }
}

/// <summary>At each sample, the guided point and its link's direction, or a derivative of those.</summary>
internal sealed class BodyTable(int count)
{
    public Complex[] Position { get; } = new Complex[count];

    public double[] Direction { get; } = new double[count];
}
