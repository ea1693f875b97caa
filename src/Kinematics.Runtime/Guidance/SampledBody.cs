using System.Numerics;
using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>The guided point and the direction of its link at some inputs, in the spec's plane. Tables are laid out as <see cref="SampledPoints{T}.Gather"/> writes them.</summary>
internal sealed class SampledBody<T>
    where T : struct, IMechanism<T>
{
    private readonly GuidanceSpace space;
    private readonly Complex[] from;
    private readonly Complex[] to;

    public SampledBody(GuidanceSpace space, int count)
    {
        (this.space, Count, Points) = (space, count, new SampledPoints<T>(count));
        (Position, from, to) = (new Complex[Points.Room], new Complex[Points.Room], new Complex[Points.Room]);
        (Direction, Axis) = (new double[Points.Room], new Complex[count]);
    }

    public int Count { get; }

    public SampledPoints<T> Points { get; }

    public Complex[] Position { get; }

    public double[] Direction { get; }

    /// <summary>The unit vector along the link.</summary>
    public Complex[] Axis { get; }

    public bool Update(SampledLinkage<T> linkage)
    {
        var carrier = space.Goal.Carrier;
        if (!Points.Update(linkage))
        {
            return false;
        }

        if (carrier.Point is { } point)
        {
            Points.Gather(point, Position, Count);
        }

        if (carrier.Link is { } link)
        {
            Points.Gather(link.From, from, Count);
            Points.Gather(link.To, to, Count);
            FollowLink(
                carrier.Point is null
                    ? new Complex(linkage.Values[space.Attachment], linkage.Values[space.Attachment + 1])
                    : null
            );
        }

        return true;
    }

    private void FollowLink(Complex? attachment)
    {
        for (int i = 0; i < Count; i++)
        {
            var line = to[i] - from[i];
            double inverse = 1 / Plane.Dot(line, line);
            Axis[i] = line * Math.Sqrt(inverse);
            var arm = Axis[i] * attachment.GetValueOrDefault();
            for (int k = i; k < Direction.Length; k += Count)
            {
                Direction[k] = k == i ? line.Phase : Plane.Cross(line, to[k] - from[k]) * inverse;
                Position[k] = attachment is null
                    ? Position[k]
                    : from[k] + (k == i ? arm : Plane.Left(arm) * Direction[k]);
            }
        }
    }
}
