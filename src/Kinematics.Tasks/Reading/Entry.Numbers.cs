using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Tasks.Reading;

// An entry as a number, a pair of them or a formula.
internal sealed partial record Entry
{
    private const int LongestFormula = Symbolic.Diagnostics.Limits.Characters;

    /// <summary>Whether the value, or one in its list, says that it is in degrees.</summary>
    public bool HasDegreeMark =>
        Value switch
        {
            string text => text.Length <= LongestFormula && DegreeMarks.In(text),
            List<Entry> list => list.Exists(item => item.HasDegreeMark),
            _ => false,
        };

    public int Whole() =>
        Plain() is var value && value == Math.Floor(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Expected("a whole number");

    /// <summary>A number that is neither an angle nor a distance, such as a count or a force.</summary>
    public double Plain()
    {
        if (HasDegreeMark && Value is string text)
        {
            RefuseShorthand(QuantityKind.Offset, Takes.Number);
            ParseWithoutAngle(text, "This is not an angle.");
        }

        return Number(QuantityKind.Number);
    }

    /// <summary>
    /// A finite number or an expression in quotes, in the runtime's units. As in a spec, a degree mark converts a
    /// quantity of the kind number to radians.
    /// </summary>
    public double Number(QuantityKind kind, Takes takes = Takes.Number) => kind.FromFile(AsWritten(kind, takes));

    /// <summary>A finite number in the file's units, so an angle stays in degrees.</summary>
    public double AsWritten(QuantityKind kind, Takes takes = Takes.Number) =>
        NumberOrInfinity(kind, takes) is var value && double.IsFinite(value)
            ? value
            : throw Expected("a finite number");

    /// <summary>A number, [low, high] or "free".</summary>
    /// <param name="kind">The kind of the numbers.</param>
    /// <param name="takes">What this task goes on to accept, so that no advice offers more.</param>
    public Bounds Bounds(QuantityKind kind, Takes takes = Takes.Bounds) =>
        Value switch
        {
            "free" => Kinematics.Bounds.Free,
            List<Entry> => Interval(kind, takes),
            string text when Spelling.Suggest(text, ["free"]).Length > 0 => throw Misspelt(text, takes),
            string or double => Number(kind, takes),
            _ => throw Expected("a number, [low, high] or \"free\""),
        };

    /// <summary>[low, high], in which either end may be inf.</summary>
    public Bounds Interval(QuantityKind kind, Takes takes = Takes.Interval)
    {
        double End(Entry end) => kind.FromFile(end.NumberOrInfinity(kind, Takes.Number));

        RefuseShorthand(kind, takes);
        return Value is List<Entry> and [var low, var high]
            ? new Bounds(End(low), End(high))
            : throw Expected("[low, high]");
    }

    /// <summary>The two ends of a stretch, in their order.</summary>
    public (double First, double Last) Ends(string form, QuantityKind kind)
    {
        RefuseShorthand(kind, Takes.Ends);
        return Pair(form, kind);
    }

    public (double First, double Second) Pair(string form, QuantityKind kind = QuantityKind.Offset) =>
        List(form) is [var first, var second] ? (first.Number(kind), second.Number(kind)) : throw Expected(form);

    public Complex Point(string form = "[x, y]")
    {
        var (x, y) = Pair(form);
        return new Complex(x, y);
    }

    public Formula Formula(params string[] variables) => Parse(Expression(), variables);

    private InputException Misspelt(string word, Takes takes)
    {
        string advice = takes is Takes.Bounds or Takes.TravelOrBounds
            ? "Did you mean 'free'?"
            : "A number belongs here.";
        return Fault($"Unknown word '{word}'. {advice}");
    }

    private string Expression() =>
        Text().Length <= LongestFormula
            ? Text()
            : throw Fault($"The expression is longer than {Files.InputLimits.Show(LongestFormula)} characters.");

    private Formula Parse(string text, params string[] variables)
    {
        try
        {
            var formula = Symbolic.Formula.Parse(text, variables);
            return AngleSlips.ConvertsTwice(formula, Text()) is { } slip ? throw Fault(slip) : formula;
        }
        catch (SpecException fault)
        {
            string known =
                fault.Name is null || variables.Length == 0
                    ? ""
                    : $" The formula is in {string.Join(" and ", variables)}.";
            throw Fault($"At character {fault.Diagnostic.Column} of {Quoted}: {fault.Message}{known}");
        }
    }

    public double NumberOrInfinity(QuantityKind kind, Takes takes)
    {
        if (!IsText)
        {
            return Value is double number && !double.IsNaN(number) ? number : throw Expected("a number");
        }

        string text = Expression();
        RefuseShorthand(kind, takes);
        var formula = kind switch
        {
            QuantityKind.Angle => Parse(DegreeMarks.Blanked(text)),
            QuantityKind.Number => Parse(text),
            _ => ParseWithoutAngle(text, "This is a distance, not an angle."),
        };
        string? slip = AngleSlips.DegreesAsRadians(formula, text)
            ?? (kind == QuantityKind.Angle ? AngleSlips.RadiansAsDegrees(formula, text) : null);
        return slip is null ? formula.Evaluate() : throw Fault(slip);
    }

    private Formula ParseWithoutAngle(string text, string cause)
    {
        if (DegreeMarks.OnExpression(text))
        {
            throw Fault($"{cause} Leave out the degree mark, except in a function's argument.");
        }

        var formula = Parse(text);
        return AngleSlips.StrayMarks(formula, text) is { } advice ? throw Fault($"{cause} {advice}") : formula;
    }

    // Brackets around a range, as in [30–120], make it no better.
    private void RefuseShorthand(QuantityKind kind, Takes takes)
    {
        object value = Value is List<Entry> and [var only] ? only.Value : Value;
        if (value is string text && Shorthand.Fault(text, kind, takes) is { } cause)
        {
            throw Fault(cause);
        }
    }
}
