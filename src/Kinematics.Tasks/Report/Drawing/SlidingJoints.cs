namespace Kinematics.Tasks.Report.Drawing;

/// <summary>
/// A spec declares no joints, so sliders, slots and cylinders are recognised by how its points move. A point is its
/// index among the spec's.
/// </summary>
internal sealed class SlidingJoints
{
    /// <summary>Fewer poses would fit a guide by chance.</summary>
    private const int FewestSteps = 4;

    private readonly Trajectories traced;

    /// <param name="traced">The motion.</param>
    /// <param name="rotation">How far the spec's frame is turned in the task's plane.</param>
    public SlidingJoints(Trajectories traced, double rotation)
    {
        this.traced = traced;
        if (traced.Steps < FewestSteps)
        {
            return;
        }

        foreach (var variable in Info.Variables.Where(variable => variable.Kind != QuantityKind.Angle))
        {
            Follow(traced.Motion.Values(variable));
        }

        // A loose end runs in a guide, if its path on the ground or on some other body is straight.
        foreach (int point in Points.Where(IsLooseEnd))
        {
            if ((OnGround(point) ?? Slots(point, rotation).OfType<Slider>().FirstOrDefault()) is { } guide)
            {
                Sliders.Add(guide);
            }
        }
    }

    public List<Slider> Sliders { get; } = [];

    public List<Link> Cylinders { get; } = [];

    private MechanismInfo Info => traced.Motion.Mechanism;

    private IEnumerable<int> Points => Enumerable.Range(0, Info.Points.Count);

    /// <summary>
    /// A point that moves on a line by just a variable's change is a slider. Failing that, two points that part by just
    /// that are a cylinder's ends.
    /// </summary>
    private void Follow(double[] values)
    {
        double slack = Trajectories.Exact * (values.Max() - values.Min());
        bool Follows(Func<int, double> distance) =>
            traced.EachStep.All(step =>
            {
                double change = Math.Abs(distance(step) - distance(0));
                return Math.Abs(change - Math.Abs(values[step] - values[0])) < slack;
            });

        var free = Points.Where(point => !IsFixed(point) && !Slides(point));
        var moved = free.Where(point => Follows(step => Path(point)[step].DistanceTo(Path(point)[0])));
        if (moved.Select(OnGround).OfType<Slider>().ToList() is [_, ..] sliders)
        {
            Sliders.AddRange(sliders);
            return;
        }

        var cylinders =
            from a in Points
            from b in Points.Take(a)
            where Follows(step => traced.Tracks[a].DistanceTo(traced.Tracks[b], step))
            select new Link(IsFixed(a) ? [a, b] : [b, a], "cylinder");
        Cylinders.AddRange(cylinders.Take(1));
    }

    private bool IsFixed(int point) => Info.Points[point].IsFixed;

    private bool Slides(int point) => Sliders.Exists(slider => slider.Point == point);

    private bool IsHeld(int point) =>
        IsFixed(point)
        || Info.Links.Count(link => link.Contains(point)) > 1
        || Slides(point)
        || Cylinders.Exists(cylinder => cylinder.Points.Contains(point));

    /// <summary>Whether it is the free end of a link that nothing else holds.</summary>
    private bool IsLooseEnd(int point) =>
        !IsHeld(point) && Info.Links.Any(link => link.Contains(point) && link.Count(IsHeld) < 2);

    /// <summary>A pin's slot on each body that might carry one: one on a fixed pivot, a slider, or a link.</summary>
    private IEnumerable<Slider?> Slots(int pin, double rotation)
    {
        var onPivots =
            from pivot in Points.Where(IsFixed)
            from variable in Info.Variables
            where variable.Kind == QuantityKind.Angle
            select Slot(pin, pivot, step => rotation + traced.Value(variable, step));
        var onSliders = from slider in Sliders where slider.Holder is null select Slot(pin, slider.Point, _ => 0);
        var onLinks =
            from link in Info.Links
            where !link.Contains(pin)
            let ends = link.Select(point => traced.Tracks[point]).ToList()
            select Slot(pin, link[0], step => ends[0].ArmTo(ends[1], step).Phase);
        return traced.IsSpatial ? [] : onPivots.Concat(onSliders).Concat(onLinks);
    }

    /// <summary>Null unless the pin runs straight in a frame that goes with a point and turns by an angle.</summary>
    private Slider? Slot(int pin, int origin, Func<int, double> angle)
    {
        Frame[] frames = [.. Path(origin).Select((place, step) => new Frame(place.Plane, angle(step)))];
        double[][] Carried(Place end) => Array.ConvertAll(frames, frame => frame.Place(end.Plane).Item());

        var path = frames.Select((frame, step) => new Place(frame.PointAt(Path(pin)[step].Plane)));
        return traced.Stroke(path) is var (from, to) ? new Slider(pin, Carried(from), Carried(to), origin) : null;
    }

    private Slider? OnGround(int point) =>
        traced.Stroke(Path(point)) is var (from, to) ? new Slider(point, [traced.Item(from)], [traced.Item(to)]) : null;

    private Place[] Path(int point) => traced.Tracks[point].Places;
}
