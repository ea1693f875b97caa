using System.Numerics;
using System.Text.Json;

namespace Kinematics.Bench.Practical;

/// <summary>A design of a result, moved again from its dimensions, its start, its placement and its inputs alone.</summary>
internal sealed class JudgedDesign
{
    private const double Degree = Math.PI / 180;

    private readonly RandomTask task;
    private readonly JsonElement design;
    private readonly HandLinkage linkage;

    public JudgedDesign(RandomTask task, JsonElement design)
    {
        (this.task, this.design) = (task, design);
        var dimensions = design
            .GetProperty("dimensions")
            .EnumerateObject()
            .ToDictionary(d => d.Name, d => d.Value.GetDouble() * (HandType.Angles.Contains(d.Name) ? Degree : 1));
        linkage = Enumerable
            .Range(0, HandType.Branches)
            .Select(branch => new HandLinkage(task.Type, dimensions, branch))
            .MinBy(DistanceFromStart)! with
        {
            Origin = new Complex(Read("placement.x"), Read("placement.y")),
            Rotation = Read("placement.rotation") * Degree,
            Arm = dimensions.TryGetValue("px", out double px)
                ? new Complex(px, dimensions["py"])
                : new Complex(Read("attachment.x"), Read("attachment.y")),
        };
    }

    public bool IsPractical => linkage.MovesWell(First, Last) && !Strays;

    public bool Strays => task.Targets is not [] && linkage.Strays(task.Targets, Inputs, task.IsClosed);

    /// <summary>A function's worst error at its rows, a dwell's ripple, or else the sum of squares.</summary>
    public double Error =>
        task.Kind switch
        {
            "function" => linkage
                .Outputs(task.Rows.Select(row => First + row.Input))
                .Zip(task.Rows, (output, row) =>
                    Math.Abs(Apart(output, Read("datum.output") * Unit + row.Output)) / Unit
                )
                .Max(),
            "dwell" => Spread(linkage.Outputs(HandLinkage.Between(First, First + task.Window))) / Unit,
            _ => task
                .Targets.Zip(Inputs, (target, input) => Math.Pow((linkage.Point(input) - target).Magnitude, 2))
                .Sum(),
        };

    /// <summary>What the result says of that.</summary>
    public double ReportedError =>
        Read(
            task.Kind switch
            {
                "function" => "error.max",
                "dwell" => "ripple",
                _ => "error.sumOfSquares",
            }
        );

    private double Unit => task.Type.Slides ? 1 : Degree;

    private double[] Inputs =>
        [.. design.GetProperty("inputs").EnumerateArray().Select(input => input.GetDouble() * Degree)];

    private double First => task.Targets is [] ? Read("datum.input") * Degree : Inputs[0];

    private double Last =>
        task switch
        {
            { Kind: "dwell" } or { IsClosed: true } => First + Math.Tau,
            { Kind: "function" } => First + task.Rows[^1].Input,
            _ => Inputs[^1],
        };

    private static double Spread(double[] values) => values.Max() - values.Min();

    private double Apart(double output, double other) =>
        task.Type.Slides ? output - other : Math.IEEERemainder(output - other, Math.Tau);

    private double DistanceFromStart(HandLinkage branch)
    {
        var pose = branch.At(Read("start.phi") * Degree);
        double distance =
            Math.Abs(Apart(pose.Output, Read($"start.{task.Type.Output}") * Unit))
            + Math.Abs(Math.IEEERemainder(pose.Joint - Read("start.theta") * Degree, Math.Tau));
        return double.IsNaN(distance) ? double.PositiveInfinity : distance;
    }

    /// <summary>The number at a dotted path, or 0 if this kind of design has none.</summary>
    private double Read(string path)
    {
        var element = design;
        return path.Split('.').All(key => element.TryGetProperty(key, out element)) ? element.GetDouble() : 0;
    }
}
