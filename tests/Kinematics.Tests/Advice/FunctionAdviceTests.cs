namespace Kinematics.Tests.Advice;

/// <summary>Advice on function, dwell and curvature tasks.</summary>
public class FunctionAdviceTests(Trial trial) : IClassFixture<Trial>
{
    private const string Log =
        "task = 'function'; mechanism = 'FourBar'; target.y = 'log10(x)'; target.x = [1, 2]; "
        + "input.start = 52; input.range = 60; output.start = 78; output.range = 60; search.effort = 0.02; "
        + "search.designs = 1";

    private const string Chebyshev = "method = 'chebyshev'; -search; ";
    private const string Precision = "method = 'precision'; ";
    private const string Minimax =
        "method = 'minimax'; search.effort = 0.02; search.designs = 1; search.recommend = false";
    private const string Table = "-target; target.table = [[0°, 0°], [30°, 35°], [60°, 60°]]; ";

    /// <summary>Any sound fit of the logarithm over 60° is within a tenth of a degree.</summary>
    private const string Close = "error.max < 0.1";

    /// <summary>The published dwell linkage, whose link AB is 199.4223 long.</summary>
    private const string Dwell =
        "task = 'dwell'; mechanism = 'StephensonIII'; method = 'modules'; "
        + "target.dwell = [[325, 45]]; target.stroke = 60; modules.extremes = [0, 185]; modules.swing = 16; "
        + "modules.c = [366, 136]; dimensions.o1a = 100; dimensions.o2x = 185; dimensions.o2y = -40; "
        + "dimensions.o3c = 154";

    private const string PublishedDwell = "dimensions.ab = 199.4223; dimensions.bc = 151.8803";

    /// <summary>The example of Vujić and Radojković, whose crank is 3.85197 long.</summary>
    private const string Rates =
        "task = 'curvature'; mechanism = 'FourBar'; dimensions.ground = 14; "
        + "input.velocity = -20; output.velocity = 15; output.acceleration = 200; pivot.distance = 7; "
        + "pivot.angle = -10";

    private const string PublishedRates = "dimensions.crank > 3.85196; dimensions.crank < 3.85198";
    private const string RatesMet = "output.velocity = 15; output.acceleration = 200";
    private const string EqualRates = "output.velocity = -20; output.acceleration = 0";
    private const string Arc =
        "-input; -output; -pivot; -dimensions; path.length = 10; path.radius = 50; "
        + "pivot.pole = 10; pivot.O2 = [-8, 22]; pivot.O4 = [9, 25]; ";

    // Each answer is also held to the law of cosines.
    [Theory]
    [InlineData(
        "input.start = 30–120",
        "Write [30, 120].",
        "input.start = [30, 120]",
        "datum.input > 29.99; datum.input < 120.01; " + Close
    )]
    [InlineData(
        "-input.start; input.range = 52–112",
        "write start = 52 and range = 60. For the difference",
        "input.start = 52; input.range = 60",
        "travel.0 = 52; travel.1 = 112; " + Close
    )]
    [InlineData("target.x = 1–2", "Write [1, 2].", "target.x = [1, 2]", Close)]
    [InlineData(
        "limits.transmission = 150–30",
        "Write [30, 150].",
        "limits.transmission = [30, 150]",
        "measures.transmission.0 > 29.99; measures.transmission.1 < 150.01"
    )]
    [InlineData(
        "dimensions.crank = 1.5±0.5",
        "Write [1, 2].",
        "dimensions.crank = [1, 2]",
        "dimensions.crank > 0.999; dimensions.crank < 2.001"
    )]
    [InlineData("limits.psi = [0, 90]", "The keys here are transmission,", "-limits", Close)]
    [InlineData("input.range = [50, 70]", "Give it a value", "input.range = 60", Close)]
    [InlineData(
        "target = {}",
        "Give a formula as 'y' with its range as 'x'",
        "-target; target.y = 'log10(x)'; target.x = [1, 2]",
        Close
    )]
    [InlineData("target.table = [[1, 0], [2, 1]]", "a formula or a table, not both", "-target.table", Close)]
    [InlineData("target.y = 'log10(t)'", "The formula is in x.", "target.y = 'log10(x)'", Close)]
    [InlineData("target.y = '1e305*log10(x)'", "Divide it by a constant", "target.y = '1e305*log10(x)/1e305'", Close)]
    [InlineData(
        "target.y = 'ln(abs(x) + 1)'; target.x = [-1, 1]",
        "a range over which it changes",
        "target.x = [0, 1]",
        Close
    )]
    [InlineData(
        "target.y = 'ln(1 + x*1 deg)'; target.x = [0°, 57.29577951308232°]",
        "Leave them out",
        "target.x = [0, 57.29577951308232]",
        Close
    )]
    [InlineData("precision.count = 3", "Remove it, or", "-precision", Close)]
    [InlineData("precision.count = 3", "set method = \"precision\"", Precision, "/precision.conditions = 3; " + Close)]
    [InlineData("method = 'chebyshev'", "choose another 'method'", "method = 'least-squares'", Close)]
    [InlineData(
        "tolerances.lengths = 1e-5; tolerances.minimise = true; method = 'least-squares'",
        "Only the method 'minimax'",
        Minimax,
        Close
    )]
    [InlineData(Chebyshev + "input.start = 52–60", "Only one number", "input.start = 52", Close)]
    [InlineData(Chebyshev + "-input.start", "given input start. Give one.", "input.start = 52", Close)]
    [InlineData(Chebyshev + "-output.start", "given output start. Give one.", "output.start = 78", Close)]
    [InlineData(
        Chebyshev + "-input.start; chebyshev.exchange = 'full'",
        "no linear form. With another method, remove [chebyshev].",
        "-chebyshev; " + Minimax,
        Close
    )]
    [InlineData(Chebyshev + "dimensions.coupler = 2", "Free or hold other", "dimensions.coupler = 'free'", Close)]
    [InlineData(Precision + "precision.count = 4", "Give fewer,", "precision.count = 3", Close)]
    [InlineData(Precision + "precision.count = 4", "free a start,", "input.start = 'free'", Close)]
    [InlineData(
        Precision + "precision.count = 4",
        "free a range,",
        "output.range = 'free'; search.effort = 0.1",
        "/precision.conditions = 4"
    )]
    [InlineData(
        Precision + "precision.count = 4",
        "least-squares. With another method, remove [precision].",
        "-precision; method = 'least-squares'",
        Close
    )]
    [InlineData(
        Precision + "precision.count = 2; precision.respace = true",
        "Add points,",
        "precision.count = 3",
        Close
    )]
    [InlineData(
        Precision + "precision.count = 3; precision.respace = true; -input.start",
        "hold a start",
        "input.start = 52",
        Close
    )]
    [InlineData(
        Precision + "precision.points = [1.1, 1.5, 1.9]; precision.spacing = 'equal'",
        "Leave out 'points' or 'spacing'",
        "-precision.spacing",
        "precisionPoints.0 = 1.1; " + Close
    )]
    [InlineData(
        Precision + "precision.points = [1.3, 1.3, 1.8]",
        "give it once and match its velocity too",
        "precision.points = [{ x = 1.3, match = ['position', 'velocity'] }, 1.8]",
        "/precision.conditions = 3"
    )]
    [InlineData(
        Precision
            + "-output.start; precision.points = [{ x = 1.1, match = ['velocity'] }, "
            + "{ x = 1.5, match = ['velocity'] }, { x = 1.9, match = ['velocity'] }]",
        "or give that start",
        "output.start = 78; search.effort = 0.2",
        "datum.output = 78"
    )]
    [InlineData(
        Precision + "output.range = 50–70; precision.count = 4",
        "within bounds, write [50, 70].",
        "output.range = [50, 70]; search.effort = 0.1",
        "range.output > 50; range.output < 70"
    )]
    [InlineData(
        Precision + "output.range = [70, 50]; precision.count = 4",
        "the low one first",
        "output.range = [50, 70]; search.effort = 0.1",
        "range.output > 50; range.output < 70"
    )]
    [InlineData("method = 'overlay'; overlay.steps = 4", "Free one,", "input.start = [40, 60]", Close)]
    [InlineData(
        "method = 'overlay'; overlay.steps = 4",
        "use minimax. With another method, remove [overlay].",
        "-overlay; " + Minimax,
        Close
    )]
    public void On_the_logarithm(string fault, string says, string remedy, string answer) =>
        Trial.CheckLogarithm(trial.Follow(Log, fault, says, remedy, answer));

    [Theory]
    [InlineData(
        "target.y = 'sin(x)'; target.x = 0–90°",
        "Write [0°, 90°].",
        "target.x = [0°, 90°]",
        "/target.x.180 = 0.78539816; /target.y.360 = 1"
    )]
    [InlineData(
        "target.y = 'sin(x°)'; target.x = [0, 90]",
        "write '*1 deg'",
        "target.y = 'sin(x*1 deg)'",
        "/target.y.120 = 0.5"
    )]
    [InlineData(
        Table + Precision + "precision.points = [5, 'pi/6', '55 deg']",
        "Write 30.",
        "precision.points = [5, 30, '55 deg']",
        "positions.1.input = 82; positions.1.output = 113"
    )]
    [InlineData(
        "method = 'overlay'; overlay.steps = 4; input = { start = [40, 60] }; -output.range; -target; "
            + "target.table = [[0, 0], [20, 26], ['atan(1)', 48]]",
        "Write \"atan(1)*180/pi\".",
        "target.table = [[0, 0], [20, 26], ['atan(1)*180/pi', '48 deg']]",
        "range.input = 45; range.output = 48"
    )]
    [InlineData(
        Chebyshev + "target.y = 'x'; output.start = 52",
        "Hold another dimension",
        "dimensions.crank = 2",
        "dimensions.rocker = 2; dimensions.coupler = 1"
    )]
    [InlineData(
        Precision + "target.y = 'x'; output.start = 52",
        "Hold a dimension to choose",
        "dimensions.crank = 2",
        "dimensions.rocker = 2; dimensions.coupler = 1"
    )]
    [InlineData(
        Precision + "target.y = 'x'; output.start = 86",
        "Try other points, starts or ranges",
        "output.start = 52",
        "dimensions.coupler = 1; error.max = 0"
    )]
    [InlineData(
        Chebyshev + "mechanism = 'SphericalFourBar'; input.start = 100; output.start = 10",
        "Try other starts",
        "input.start = 52; output.start = 78",
        Close
    )]
    [InlineData(Chebyshev + "mechanism = 'WattII'", "Use minimax or least-squares", Minimax, "error.max < 1")]
    [InlineData(
        Chebyshev + "mechanism = 'GearedFiveBar'; dimensions.ratio = 'free'",
        "Or use minimax",
        Minimax,
        "error.max < 1"
    )]
    [InlineData(
        "mechanism = 'GearedFiveBar'; dimensions.ratio = 'free'; limits.full_turn = true",
        "Hold any gear ratio",
        "dimensions.ratio = 2; -input.start; -output.start",
        "dimensions.ratio = 2"
    )]
    [InlineData(
        "target.y = 'x'; output.range = 61; -input.start; -output.start; search.effort = 0.05",
        "Give it bounds",
        "dimensions.crank = [0.5, 3]; dimensions.rocker = [0.5, 3]",
        "dimensions.crank < 3.001; " + Close
    )]
    [InlineData(
        "mechanism = 'FiveBar'; " + Precision + "input2.range = 50; target.y = [1, 2]; target.z = 'x + y'",
        "Use minimax or least-squares",
        "method = 'least-squares'; -input.start; -output.start",
        "error.max < 2"
    )]
    public void On_other_functions(string fault, string says, string remedy, string answer) =>
        trial.Follow(Log, fault, says, remedy, answer);

    [Theory]
    [InlineData("target.dwell = [325, 45]", "inside the list of windows", "target.dwell = [[325, 45]]")]
    [InlineData("target.dwell = [325–45]", "Write [325, 45].", "target.dwell = [[325, 45]]")]
    [InlineData("target.dwell = [[325-45]]", "a list of its two ends", "target.dwell = [[325, 45]]")]
    [InlineData("target.dwell = []", "Give one window or two", "target.dwell = [[325, 45]]")]
    [InlineData("target.dwell = [['325-45']]", "Write [325, 45].", "target.dwell = [[325, 45]]")]
    [InlineData("target.stroke = ±30", "to the other is 60.", "target.stroke = 60")]
    [InlineData("-dimensions.o3c", "Give o3c one.", "dimensions.o3c = 154")]
    [InlineData("dimensions.o3c = 154–160", "Only one number", "dimensions.o3c = 154")]
    [InlineData("modules.extremes = [185, 0]", "The first extreme lies inside", "modules.extremes = [0, 185]")]
    [InlineData("target.stroke = 2", "change the stroke or o3c", "target.stroke = 60")]
    [InlineData("-method", "set method = \"modules\"", "method = 'modules'")]
    public void On_the_dwell_modules(string fault, string says, string remedy) =>
        trial.Follow(Dwell, fault, says, remedy, PublishedDwell);

    [Fact]
    public void Another_mechanism_dwells_by_optimisation() =>
        trial.Follow(
            Dwell,
            "mechanism = 'ScotchYoke'; -dimensions; target.dwell = [[340, 20]]; target.stroke_tolerance = 0.001",
            "use optimisation. With another method, remove [modules].",
            "method = 'optimisation'; -modules; search.effort = 0.02; search.designs = 1",
            // The yoke falls short of its end by 30(1 - cos 20°).
            "ripple > 1.809; ripple < 1.81"
        );

    [Fact]
    public void Two_dwells_take_optimisation()
    {
        const string two = Dwell + "; target.dwell = [[325, 45], [170, 190]]";
        Assert.Contains("use optimisation. With another method, remove [modules].", trial.Solve(two).Error);

        string task = trial.Workspace.Write("two.toml", Trial.Text(two + "; method = 'optimisation'; -modules"));

        Assert.Equal(0, trial.Workspace.Kin("check", task).Code);
    }

    [Theory]
    [InlineData("-output", "the rates of the [input] and the [output], or", RatesMet, PublishedRates)]
    [InlineData("path.length = 10", "the rates or a path, not both", "-path", PublishedRates)]
    [InlineData("pivot.point = [1, 1]", "not both", "-pivot.point", PublishedRates)]
    [InlineData(
        "pivot.distance = -7; pivot.angle = 170",
        "add 180° to the angle",
        "pivot.distance = 7; pivot.angle = 350",
        PublishedRates
    )]
    [InlineData("dimensions.ground = 14–15", "Only one number", "dimensions.ground = 14", PublishedRates)]
    [InlineData("dimensions.ground = [14, 15]", "one value, not a range", "dimensions.ground = 14", PublishedRates)]
    [InlineData("pivot.distance = 7°", "Write \"7\".", "pivot.distance = '7'", PublishedRates)]
    [InlineData("-pivot; pivot.point = [20, 0]", "Choose another pivot", "pivot.point = [20, 5]", RatesMet)]
    [InlineData(
        "output.velocity = -20",
        "as point = [x, y]",
        "-pivot; pivot.point = [16, 5]",
        "output.velocity = -20; output.acceleration = 200"
    )]
    [InlineData(EqualRates, "or leave it out", "-pivot", EqualRates + "; dimensions.coupler = 14")]
    [InlineData("mechanism = 'SlottedCrank'", "Give only the pivot's angle", "-pivot.distance", RatesMet)]
    [InlineData("mechanism = 'SlottedCrank'; -pivot.angle", "at most 3.66893", "pivot.distance = 3.66893", RatesMet)]
    [InlineData(
        "mechanism = 'SlottedCrank'; -pivot; " + EqualRates,
        "design a FourBar",
        "mechanism = 'FourBar'",
        EqualRates + "; dimensions.coupler = 14"
    )]
    [InlineData("mechanism = 'SlottedCrank'; -pivot.distance; -output", "and the [output].", RatesMet, RatesMet)]
    [InlineData(
        "pivot.distance = 3.61319; limits.length_ratio = 9",
        "or design a SlottedCrank",
        "mechanism = 'SlottedCrank'",
        RatesMet
    )]
    [InlineData(
        "-pivot; dimensions.crank = 4; dimensions.coupler = 14; dimensions.rocker = 4",
        "bounds instead",
        "dimensions.crank = [3, 5]; dimensions.coupler = [13, 15]; dimensions.rocker = [3, 5]",
        RatesMet
    )]
    [InlineData(
        Arc + "pivot.offset = 1; path.radius = 0",
        "For a straight line, leave it out",
        "-path.radius",
        "inflectionPole.0 = 1; inflectionPole.1 = 0"
    )]
    [InlineData(
        Arc + "pivot.offset = 1; pivot.O2 = [0, 10]",
        "Move one of them",
        "pivot.O2 = [-8, 22]",
        "osculatingCircle.radius = 50"
    )]
    [InlineData(
        Arc + "pivot.offset = 1; -pivot.pole",
        "a finite distance of the 'pole'",
        "pivot.pole = 10",
        "osculatingCircle.radius = 50"
    )]
    public void On_rates_and_arcs(string fault, string says, string remedy, string answer) =>
        trial.Follow(Rates, fault, says, remedy, answer);

    // (A - O)(A - J) = (A - P)² along the x axis: with A = 2, P = 0 and J = 1, O is -2; with O at infinity, J is A.
    [Theory]
    [InlineData("mechanism = 'FourBar'", "Leave this out", "-mechanism", "/solutions.0.centre.0 = -2")]
    [InlineData("points.centre = [5, 0]", "Give three of", "-points.centre", "/solutions.0.centre.0 = -2")]
    [InlineData(
        "-points.inflection; points.centre = [1e200, 0]",
        "at infinity by its direction",
        "points.centre = { direction = 0 }",
        "/solutions.0.inflection.0 = 2"
    )]
    public void On_the_Euler_Savary_equation(string fault, string says, string remedy, string answer) =>
        trial.Follow(
            "task = 'euler-savary'; points.pole = [0, 0]; points.point = [2, 0]; points.inflection = [1, 0]",
            fault,
            says,
            remedy,
            answer
        );
}
