namespace Kinematics.Tests.Advice;

/// <summary>Advice on paths and motions.</summary>
public class GuidanceAdviceTests(Trial trial) : IClassFixture<Trial>
{
    private const string Quick =
        "mechanism = 'FourBar'; search.effort = 0.02; search.designs = 1; search.recommend = false; ";
    private const string Motion = Quick + "task = 'motion'; method = 'construction'; ";
    private const string Two = Motion + "target.poses = [[0, 0, 0], [-30, 45, 50]]";
    private const string Three = Motion + "target.poses = [[0, 0, 0], [-12, 25, 20], [-30, 45, 50]]";
    private const string FourPoses = "target.poses = [[20, 40, 60], [8, 46, 42], [-10, 38, 40], [-14, 20, 52]";
    private const string Four = Motion + FourPoses + "]";
    private const string Five = Motion + FourPoses + ", [-4, 12, 70]]";
    private const string Pins = "pivots.A = [-7, 0]; pivots.B = [-16, 15]";
    private const string Path = Quick + "task = 'path'; target.points = [[30, 50], [15, 55], [0, 45]]";
    private const string Built = "method = 'construction'; ";
    private const string Pivots = "pivots.O2 = [0, 0]; pivots.A = [18, 10]; pivots.O4 = [55, 0]; ";
    private const string Timed = "target.inputs = [0, 50, 105]; ";
    private const string FourPoints = "target.points = [[30, 50], [15, 55], [0, 45], [-4, 32]]; ";
    private const string Reduction =
        FourPoints + "reduction.pole = 'O4'; reduction.offset = 45; " + "pivots.O2 = [0, 0]; dimensions.crank = 1";

    private const string Exact = "error.max = 0";
    private const string Nearest = "method = 'least-squares'";

    // Each answer is also held to the law of cosines.
    [Theory]
    [InlineData(Two, "", "give the pivots A and B, and the offsets", Pins + "; construction.offsets = [80, 45]", Exact)]
    [InlineData(
        Two,
        Pins + "; construction.turns = [80, 45]",
        "Offsets belong to two poses",
        "-construction; construction.offsets = [80, 45]",
        Exact
    )]
    [InlineData(
        Two,
        "target.poses = [[1, 0, 0], [0, 1, 90]]; pivots.A = [0, 0]; pivots.B = [3, 1]; "
            + "construction.offsets = [2, 3]",
        "Choose another",
        "pivots.A = [2, -1]",
        Exact
    )]
    [InlineData(Three, "", "give one of the pivots A and O2, and one of B and O4", Pins, Exact)]
    [InlineData(
        Three,
        "target.poses = [[1, 0, 0], [0, 1, 90], [-3, 2, 120]]; pivots.A = [0, 0]; pivots.B = [3, 1]",
        "is a pole of two of the poses",
        "pivots.A = [2, -1]",
        Exact
    )]
    [InlineData(
        Three,
        "target.poses = [[0, 0, 0], [1, 1, 20], [2, 2, 50]]; pivots.A = [0, 0]; pivots.B = [3, 1]",
        "Make other choices",
        "pivots.A = [-2, 1]",
        Exact
    )]
    [InlineData(Three, Timed, "leave the timing free. Use another method.", Nearest, "error.max < 1")]
    [InlineData(Four, "", "give the turns of both links", "construction.turns = [45, 15]", Exact)]
    [InlineData(
        Four,
        "target.poses = [[1, 0, 0], [0, 1, 90], [-1, 0, 180], [1, 0, 0]]; construction.turns = [45, 15]",
        "Leave one out",
        "target.poses = [[1, 0, 0], [0, 1, 90], [-1, 0, 170]]; -construction; " + Pins,
        Exact
    )]
    [InlineData(
        Five,
        FourPoses + ", [20, 40, 60]]; target.closed = true",
        "Leave the last one out",
        FourPoses + "]; construction.turns = [45, 15]",
        Exact
    )]
    [InlineData(
        Five,
        FourPoses + ", [-4, 12, 70], [10, 20, 75]]",
        "not for 6. Use another method",
        Nearest,
        "error.max < 3"
    )]
    [InlineData(
        Five,
        "target.poses = [[0, 0, 0], [1, 1, 0], [3, 1.5, 0], [4, 1, 0], [5, 0.2, 0]]",
        "Use least-squares",
        Nearest,
        "error.max < 0.2"
    )]
    [InlineData(
        Five,
        "target.poses = [[0, 0, 0], [1, 1, 0], [3, 1.5, 0], [4, 1, 0], [5, 0.2, 10]]",
        "Move a pose, or use least-squares",
        Nearest,
        "error.max < 0.3"
    )]
    [InlineData(
        Five,
        "target.poses = [[1, 0, 0], [0, 1, 90], [-1, 0, 180], [0, -1, 270], [5, 5, 10]]",
        "Spread them",
        FourPoses + ", [-4, 12, 70]]",
        Exact
    )]
    [InlineData(Five, "load.force = 5", "Give a 'torque' on the guided body", "-load; load.torque = 5", Exact)]
    [InlineData(Path, Built, "give the pivots O2, A and O4", Pivots, Exact)]
    [InlineData(Path, Built + Timed, "give the pivots O2 and O4", Pivots + "-pivots.A", Exact)]
    [InlineData(Path, Pivots + "pivots.A = [1, 1]", "Move A or O2", "pivots.A = [18, 10]", Exact)]
    [InlineData(Path, Pivots + "pivots.O4 = [0, 0]", "Move O4", "pivots.O4 = [55, 0]", Exact)]
    [InlineData(
        Path,
        Pivots
            + "-pivots.A; target.points = [[5, 0], [4, 3], [0, 5]]; "
            + "target.inputs = [0, 'atan(3/4)*180/pi', 90]",
        "Move O2",
        "pivots.O2 = [1, 2]",
        Exact
    )]
    [InlineData(
        Path,
        "pivots.O2 = [-10–10, 0]",
        "Write [-10, 10].",
        "pivots.O2 = [[-10, 10], 0]",
        "pivots.O2.0 > -10.001; pivots.O2.0 < 10.001; pivots.O2.1 = 0"
    )]
    [InlineData(
        Path,
        Pivots + "target.points = [[30°, 50], [15, 55], [0, 45]]",
        "a distance, not an angle",
        "target.points = [['30', 50], [15, 55], [0, 45]]",
        "pivots.P.0 = 30; " + Exact
    )]
    [InlineData(Path, Reduction, "Change the offset, O2 or the crank", "dimensions.crank = 20", Exact)]
    [InlineData(Path, Reduction, "or leave them open", "-dimensions; -pivots; -reduction.offset", Exact)]
    [InlineData(
        Path,
        "target.velocities = [[-10, 8], [], []]",
        "Give it as 'speed' in [input]",
        "input.speed = 60",
        "error.velocity < 0.01"
    )]
    [InlineData(
        Path,
        Pivots + Timed + "method = 'precision'; pivots.B = [50, 40]",
        "or use least-squares",
        Nearest,
        "pivots.B.0 = 50"
    )]
    [InlineData(Path, Pivots + Timed + "method = 'precision'", "free a value", "-pivots.A; search.effort = 0.1", Exact)]
    public void On_a_four_bar(string task, string fault, string says, string remedy, string answer) =>
        Trial.CheckGuidance(trial.Follow(task, fault, says, remedy, answer));

    [Theory]
    [InlineData(
        Path,
        "mechanism = 'WattII'",
        "Name the 'point' to guide",
        "target.point = 'A'",
        "pivots.A.0 = 30; pivots.A.1 = 50; " + Exact
    )]
    [InlineData(
        Three,
        "-method; target.point = 'A'; target.poses = [[5, 0, 0], [0, 5, 10], [-5, 0, 30]]",
        "Name the body's 'link'",
        "target.link = ['A', 'B']",
        "dimensions.crank = 5; " + Exact
    )]
    [InlineData(Three, "mechanism = 'SliderCrank'", "Use another method", "method = 'precision'", Exact)]
    [InlineData(
        Three,
        "target.poses = [[0, 0, 0], [1, 1, 20], [2, 2, 50]]; pivots.A = [0, 0]; pivots.B = [3, 1]",
        "with this pin as B and no A",
        "mechanism = 'SliderCrank'; method = 'precision'; -pivots; pivots.B = [0, 0]",
        Exact
    )]
    public void On_other_points_and_linkages(string task, string fault, string says, string remedy, string answer) =>
        trial.Follow(task, fault, says, remedy, answer);

    [Fact]
    public void A_speed_with_a_degree_sign_times_a_file_in_degrees()
    {
        trial.Workspace.Write("timed.csv", "time,x,y\n0,30,50\n0.5,15,55\n1.05,0,45");
        var run = trial.Solve($"{Path}; {Pivots} -pivots.A; target.points = 'timed.csv'; input.speed = 100°");

        var inputs = run.Best.GetProperty("inputs");
        Near(105, inputs[2].GetDouble() - inputs[0].GetDouble(), 1e-9);
    }
}
