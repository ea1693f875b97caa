namespace Kinematics.Functions;

/// <summary>The error of a function generator: its output less the ideal one, at the same input.</summary>
/// <param name="Task">The task, with a value for each range.</param>
/// <param name="InputStart">The input at the first x.</param>
/// <param name="OutputStart">The ideal output there.</param>
internal sealed record FunctionError(FunctionTask Task, double InputStart, double OutputStart)
{
    /// <summary>The share by which a start may pass its bounds.</summary>
    private const double Slack = 1e-9;

    /// <summary>A linkage that assembles at none of the wanted inputs is tried at so many steps of the range.</summary>
    private const int AssemblySteps = 64;

    public double InputAt(double share) => InputStart + share * Task.InputTravel;

    public double ShareOf(double input) => (input - InputStart) / Task.InputTravel;

    /// <summary>The ideal output at shares of the ranges of the input and of any held ones.</summary>
    public double IdealAt(double share, double heldShare = 0) =>
        OutputStart + Task.OutputTravel * Task.Target.Progress(share, heldShare);

    /// <summary>The input and the ideal output of a precision condition, with their derivatives by the share.</summary>
    public (Jet Input, Jet Output) IdealAt(double share, Jet progress) =>
        (new Jet(InputAt(share), Task.InputTravel, 0, 0), OutputStart + Task.OutputTravel * progress);

    public double Of(double input, double output, double heldShare = 0) => output - IdealAt(ShareOf(input), heldShare);

    /// <summary>Verifies the assembly that meets most of some shares of the range, or else the nearest one.</summary>
    public FunctionDesign Verify(Linkage linkage, IEnumerable<double> shares, IEnumerable<string> warnings)
    {
        double Distance(Tracker tracker)
        {
            double error = Of(tracker.Input, tracker.Pose.Output.Value);
            return Math.Abs(linkage.Info.Output.IsPeriodic ? Angle.Wrap(error) : error);
        }

        List<Tracker> Nearest(IEnumerable<double> at) =>
            [.. at.SelectMany(share => Assemblies.Trackers(linkage, InputAt(share)).OrderBy(Distance).Take(1))];

        var wanted = Nearest(shares);
        var steps = Enumerable.Range(0, AssemblySteps + 1).Select(i => (double)i / AssemblySteps);
        var origins = wanted.Count > 0 ? wanted : Nearest(steps);
        if (origins.Count > 0)
        {
            var best = origins.MaxBy(origin => wanted.Count(pose => Arrival(origin, pose) is not null));
            return Verify(best, warnings, wanted);
        }

        var findings = new Findings(linkage);
        findings.Add(DefectKind.Assembly, InputStart, "The linkage does not assemble anywhere in the input's range.");
        return new FunctionDesign(this, findings);
    }

    /// <param name="origin">A pose of the assembly to verify.</param>
    /// <param name="warnings">What the method has to add.</param>
    /// <param name="wanted">Poses that the method meant the linkage to pass through.</param>
    /// <param name="heldShare">The share of their ranges at which any other inputs are held.</param>
    public FunctionDesign Verify(
        Tracker origin,
        IEnumerable<string> warnings,
        List<Tracker>? wanted = null,
        double heldShare = 0
    )
    {
        var info = origin.Linkage.Info;
        origin.CountFrom(1, IdealAt(ShareOf(origin.Input), heldShare));
        var survey = new Survey(origin, InputStart, InputAt(1), Task.Target.Resolution);
        var findings = Verifier.Inspect(survey, Task.Limits, Task.Dimensions, warnings);
        CheckStart("input", info.Input, Task.InputStart, InputStart, findings);
        CheckStart("output", info.Output, Task.OutputStart, OutputStart, findings);
        wanted?.ForEach(pose => CheckArrival(origin, pose, findings));

        double Error(State state) => Of(state.Input, state.Output, heldShare);
        var worst = survey.Greatest(state => Math.Abs(Error(state)));
        return new FunctionDesign(this, findings)
        {
            MaxError = worst.Value,
            MaxErrorAt = Task.Target.X(ShareOf(worst.At)),
            RmsError = survey.RootMeanSquare(Error),
            Reach = survey.Reach,
        };
    }

    // A given start may differ by half a turn, of which the method warns.
    private static void CheckStart(string side, Quantity variable, Bounds bounds, double start, Findings findings)
    {
        if (!bounds.IsFixed && !bounds.Contains(start, Slack * Math.Abs(start)))
        {
            string message = Verifier.OutOfBounds($"The {side}'s start", variable, start, bounds);
            findings.BreaksLimit($"{side}.start", null, message);
        }
    }

    /// <summary>The output with which the motion passes through a pose, or null if it does not.</summary>
    private static double? Arrival(Tracker walker, Tracker pose) =>
        walker.MoveTo(pose.Input) && walker.IsAt(pose.Variables()) ? walker.Pose.Output.Value : null;

    private void CheckArrival(Tracker origin, Tracker pose, Findings findings)
    {
        if (Arrival(origin, pose) is not { } output)
        {
            Verifier.AddUnreached(origin, pose.Variables(), findings);
        }
        else if (findings.Mechanism.Output.IsPeriodic && Math.Abs(Of(pose.Input, output)) > Math.PI)
        {
            string message =
                $"The wanted position at {findings.Place(pose.Input)} is met out of order: "
                + "the output gets there the other way round, a whole turn off.";
            findings.Add(DefectKind.Order, pose.Input, message);
        }
    }
}
