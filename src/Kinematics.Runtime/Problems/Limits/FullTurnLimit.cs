namespace Kinematics.Problems;

/// <summary>
/// The input must be able to turn on and on. It needs no block of its own, because the grid then covers the whole
/// cycle, and the clearance is kept at every sample.
/// </summary>
internal sealed class FullTurnLimit : LimitKind
{
    public const string Name = "full_turn";

    /// <summary>A working range that is this near to whole turns need not be simulated again.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A dwell or a closed path is judged over one turn, so every later turn must be the same.</summary>
    public static void CheckEachTurnAlike(Tracker origin, Findings findings)
    {
        if (Period.Of(origin) is > 1 and var turns && !findings.Defects.Exists(defect => defect.Limit == Name))
        {
            string message = $"The motion repeats only every {turns} turns of the input, and the task is for one.";
            findings.BreaksLimit(Name, null, message);
        }
    }

    public override void Validate(Limits limits, MechanismInfo info) =>
        Require.That(
            !limits.FullTurn || info.Input.Kind == QuantityKind.Angle,
            $"limits.{Name}",
            $"The input '{info.Input.Name}' is not an angle, so it cannot turn."
        );

    public override void CheckMotion(Limits limits, Survey survey, Findings findings)
    {
        if (!limits.FullTurn)
        {
            return;
        }

        int? period = Period.Of(survey.First);
        if (period is null)
        {
            string message =
                $"The motion does not repeat within {Period.MostTurns} turns, so the input may jam in a later one.";
            findings.BreaksLimit(Name, null, message);
        }

        double from = survey.First.Input;
        double turns = (period ?? 1) * Math.Tau;
        bool isCovered = Math.Abs(Math.Abs(survey.WantedLast - from) - turns) < Rounding;
        double end = from + Math.CopySign(turns, survey.WantedLast - survey.WantedFirst);
        var cycle = isCovered ? survey : new Survey(survey.First, from, end);
        if (!cycle.ReachesLast)
        {
            Fail("it stops at a dead centre", cycle.Last.Input);
        }
        else if (cycle.ChangePoints is [var changePoint, ..])
        {
            Fail("it meets a change point", changePoint);
        }
        else if (period is not null && !Period.Returns(cycle.First, cycle.Last))
        {
            Fail("the linkage is in another assembly", cycle.Last.Input);
        }

        ClearanceLimit.Measure(cycle, findings);

        void Fail(string cause, double at) =>
            findings.BreaksLimit(Name, at, $"The input cannot make a full turn: {cause} at {findings.Place(at)}.");
    }
}
