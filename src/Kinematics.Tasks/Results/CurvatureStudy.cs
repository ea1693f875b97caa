using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>The poles and circles of one link against another, at each step of a motion.</summary>
internal sealed class CurvatureStudy(
    Motion motion,
    RelativeMotion relative,
    IReadOnlyList<Instant> instants,
    string[] points
) : IStudy
{
    private const int MostRows = 12;

    private readonly IReadOnlyList<PlaneCircle?>[] circles = Array.ConvertAll(points, point =>
        relative.OsculatingCircles(motion, point)
    );

    public void WriteFields(JsonFields json) => json.Object("curvature", () =>
        {
            void Frames(string name, Func<Instant, Frame> frame) =>
                json.Rows(
                    name,
                    instants.Select(frame).Select(f => new[] { f.X, f.Y, Units.ToFile(QuantityKind.Angle, f.Rotation) })
                );
            Frames("link", instant => instant.Link);
            Frames("against", instant => instant.Against);
            json.Numbers("angularVelocity", instants.Select(instant => instant.AngularVelocity), QuantityKind.Angle);
            json.Places("pole", instants.Select(instant => instant.Pole));
            json.Places("fixedPolode", instants.Select(instant => instant.FixedPolode));
            json.Places("movingPolode", instants.Select(instant => instant.MovingPolode));
            json.Points("poleVelocity", instants.Select(instant => instant.PoleVelocity));
            json.Points("poleTangent", instants.Select(instant => instant.PoleTangent));
            json.Places("inflectionPole", instants.Select(instant => instant.InflectionPole));
            json.Circles("inflectionCircle", instants.Select(instant => instant.InflectionCircle));
            json.Object("osculatingCircles", () =>
            {
                foreach (var (point, path) in points.Zip(circles))
                {
                    json.Circles(point, path);
                }
            });
        });

    public void WriteDetail(Screen screen, string label)
    {
        var (input, excerpt) = (motion.Mechanism.Input, new Excerpt(instants.Count, MostRows));
        double size = instants
            .Select(instant => instant.Link.Origin.Magnitude + instant.Against.Origin.Magnitude)
            .DefaultIfEmpty()
            .Max();
        string[] Row(int step, Instant at) =>
            [
                Units.Show(input.Kind, motion.Trace[input.Name][step].Value, 6),
                PlaneFields.Show(at.Pole, 5, size),
                PlaneFields.Length(at.PoleVelocity?.Magnitude, 5),
                PlaneFields.Slope(at.PoleTangent, 5),
                PlaneFields.Show(at.InflectionPole, 5, size),
                PlaneFields.Length(2 * at.InflectionCircle?.Radius, 5),
                .. circles.Select(path => PlaneFields.Length(path[step]?.Radius, 5)),
            ];
        screen.Heading(
            $"Curvature of {relative.Link} against {relative.Against}, {label}{(excerpt.Stride > 1 ? $", one step in {excerpt.Stride}" : "")}; --json has the polodes"
        );
        screen.Table([
            [
                input.Name,
                "pole",
                "pole speed /s",
                "pole tangent",
                "inflection pole",
                "inflection diameter",
                .. points.Select(point => $"radius at {point}"),
            ],
            .. excerpt.Steps.Select(step => Row(step, instants[step])),
        ]);
    }
}
