using Kinematics.Synthesis;
using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tasks.Results;

/// <summary>The solutions of the Euler-Savary equation, each with its four points in the order of <see cref="EulerSavaryJob.Names"/>.</summary>
internal sealed class EulerSavaryResult(int sought, PlanePoint[][] solutions) : Result([])
{
    public override string Tally =>
        $"{(solutions.Length == 1 ? "1 solution" : $"{solutions.Length} solutions")} for the {EulerSavaryJob.Names[sought]}";

    public override void WriteFields(JsonFields json)
    {
        json.Text("sought", EulerSavaryJob.Names[sought]);
        json.Objects("solutions", solutions, points =>
        {
            foreach (var (name, point) in EulerSavaryJob.Names.Zip(points))
            {
                json.Place(name, point);
            }

            json.Number("radius", Radius(points));
        });
    }

    public override void WriteDetail(Screen screen)
    {
        double size = solutions[0].Where((_, k) => k != sought).Max(point => point.Position?.Magnitude ?? 0);
        screen.Table([
            [.. EulerSavaryJob.Names, "radius"],
            .. solutions.Select(points =>
                (string[])
                    [.. points.Select(point => PlaneFields.Show(point, 8, size)), PlaneFields.Length(Radius(points), 8)]
            ),
        ]);
        screen.Line("These are points, not a linkage, so no defects are checked.");
    }

    private static double Radius(PlanePoint[] points) =>
        (points[1].Position - points[2].Position)?.Magnitude ?? double.PositiveInfinity;
}
