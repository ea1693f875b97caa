namespace Kinematics.Synthesis;

/// <summary>The pivots of a four-bar, and its coupler point, in one position.</summary>
internal readonly record struct Layout(Complex O2, Complex A, Complex B, Complex O4, Complex P)
{
    /// <summary>The crank, the coupler, the rocker and the ground.</summary>
    public double[] Lengths => Array.ConvertAll([A - O2, B - A, B - O4, O4 - O2], Complex.Abs);

    /// <summary>P in the coupler's frame.</summary>
    public Complex Attachment => Along(A, B).PointAt(P);

    /// <summary>The same four-bar, driven by its other link.</summary>
    public Layout Reversed => new(O4, B, A, O2, P);

    /// <summary>The frame of a link, from one of its points through another.</summary>
    public static Frame Along(Complex from, Complex to) => new(from, (to - from).Phase);

    /// <summary>Whether they are positions of one four-bar, with one point of its coupler.</summary>
    public static bool AreRigid(IReadOnlyList<Layout> layouts)
    {
        var first = layouts[0];
        double slack = Counterpart.Alike * first.Lengths.Max();
        return layouts.All(at =>
            (at.Attachment - first.Attachment).Magnitude < slack
            && at.Lengths.Zip(first.Lengths).All(link => Math.Abs(link.First - link.Second) < slack)
        );
    }

    /// <summary>The layouts of a four-bar whose coupler takes these poses, with P at their origin.</summary>
    public static Layout[] Through(IReadOnlyList<Frame> poses, Complex o2, Complex a, Complex b, Complex o4)
    {
        (a, b) = (poses[0].PointAt(a), poses[0].PointAt(b));
        return [.. from pose in poses select new Layout(o2, pose.Place(a), pose.Place(b), o4, pose.Origin)];
    }
}
