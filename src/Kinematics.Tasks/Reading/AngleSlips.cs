using Kinematics.Symbolic;
using Kinematics.Symbolic.Syntax;
using static Kinematics.Tasks.Reading.ExpressionParts;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// Finds degrees that an expression would take for radians, and the reverse. A task counts in degrees and its
/// functions in radians, so both slips are easy, and both give a number.
/// </summary>
internal static class AngleSlips
{
    /// <summary>A greater multiple of pi is more likely a ratio of circumferences than an angle in radians.</summary>
    private const double MostRadians = 2 * Math.Tau;

    /// <summary>How closely a typed number must match pi or 180/pi to stand for it. This admits 57.</summary>
    private const double Rounding = 0.006;

    /// <summary>The fault of an expression that gives radians where degrees count, if it does.</summary>
    public static string? RadiansAsDegrees(Formula formula, string text)
    {
        var (power, sources) = RadiansIn(formula.Syntax);
        if (power <= 0 || sources.Count == 0)
        {
            return null;
        }

        double value = formula.Evaluate();
        string otherwise = $"For {Shorthand.Show(value)}°, write that number.";
        if (sources.OfType<CallSyntax>().FirstOrDefault() is { } inverse)
        {
            string mended = Rewritten(text, sources, (source, old) => source is CallSyntax ? $"{old}*180/pi" : "180");
            string advice = Advice(mended, "Multiply it by 180/pi, and write 180 for a pi beside it.");
            return $"{inverse.Function.Text} gives radians, but this counts in degrees. {advice} {otherwise}";
        }

        return Math.Abs(value) > MostRadians
            ? null
            : $"This looks like radians, but counts in degrees. Write {Shorthand.Show(double.RadiansToDegrees(value))}."
                + $" {otherwise}";
    }

    /// <summary>The fault of a call such as sin(30), whose plain numbers are more than a turn in radians.</summary>
    public static string? DegreesAsRadians(Formula formula, string text)
    {
        foreach (var call in Nodes(formula.Syntax).OfType<CallSyntax>())
        {
            if (call.Function.Text is not ("sin" or "cos" or "tan" or "polar"))
            {
                continue;
            }

            // Whoever writes pi there is thinking in radians.
            var angle = call.Arguments[^1];
            var plain = Terms(angle).Where(IsPlain).ToList();
            bool hasPi = Nodes(angle).Any(node => node is NameSyntax { Name.Text: "pi" });
            if (!hasPi && plain.Exists(term => Math.Abs(Formula.Of(term).Evaluate()) > Math.Tau))
            {
                string mended = Rewritten(text, plain.SelectMany(LeadingNumbers), (_, old) => $"{old} deg");
                string advice = Advice(mended, "Write 'deg' after each number of degrees.");
                return $"{call.Function.Text} takes radians, and this is more than a turn. {advice}"
                    + " For radians, take off the whole turns.";
            }
        }

        return null;
    }

    /// <summary>The advice if a term is an angle by itself, and not a factor as in the arc 50*30°.</summary>
    public static string? StrayMarks(Formula formula, string text) =>
        LoneAngles(formula.Syntax).ToList() is { Count: > 0 } angles
            ? Advice(Unmarked(text, angles), "Leave out the degree mark, except in a function's argument.")
            : null;

    /// <summary>The fault of a number with a degree mark that is also multiplied by pi/180.</summary>
    public static string? ConvertsTwice(Formula formula, string text)
    {
        var angles = Products(formula)
            .Where(HasPiOver180)
            .SelectMany(factors => factors)
            .Where(factor => factor is (NumberSyntax { Degrees: true }, Divides: false))
            .Select(factor => factor.Node)
            .Distinct()
            .ToList();
        return angles.Count == 0
            ? null
            : "Both the degree mark and pi/180 convert to radians. "
                + Advice(Unmarked(text, angles), "Leave out that mark.");
    }

    /// <summary>Whether the formula itself turns a variable from degrees into radians.</summary>
    public static bool Converts(Formula formula, string variable) =>
        Products(formula)
            .Any(factors =>
                factors.Exists(factor => factor is (NameSyntax name, false) && name.Name.Text == variable)
                && (
                    HasPiOver180(factors)
                    || factors.Exists(factor => factor is (NumberSyntax { Degrees: true, Number.Text: "1" }, false))
                )
            );

    private static IEnumerable<ExpressionSyntax> LoneAngles(ExpressionSyntax syntax) =>
        Terms(syntax)
            .SelectMany(term =>
            {
                var factors = Factors(term).ToList();
                bool cancels = factors.Exists(factor => factor is (NumberSyntax { Degrees: true }, Divides: true));
                return factors.FindAll(factor => !factor.Divides) switch
                {
                    _ when cancels => [],
                    [(NumberSyntax { Degrees: true } angle, _)] => [angle],
                    [(CallSyntax { Function.Text: "abs" } call, _)] => LoneAngles(call.Arguments[0]),
                    [(var sum, _)] when IsSum(sum) => LoneAngles(sum),
                    _ => [],
                };
            });

    private static bool HasPiOver180(List<Factor> factors) =>
        factors.Exists(factor => factor is (NameSyntax { Name.Text: "pi" }, Divides: false))
        && factors.Exists(factor => factor is (NumberSyntax { Degrees: false, Number.Text: "180" or "360" }, true));

    private static Radians RadiansIn(ExpressionSyntax syntax) =>
        syntax switch
        {
            NumberSyntax number => new(number.Degrees ? 1 : PowerOfConstant(Shorthand.Parse(number.Number.Text)), []),
            NameSyntax { Name.Text: "pi" } => new(1, [syntax]),
            CallSyntax { Function.Text: "asin" or "acos" or "atan" or "atan2" or "angle_between" } => new(1, [syntax]),
            CallSyntax { Function.Text: "abs" } call => RadiansIn(call.Arguments[0]),
            NegationSyntax negation => RadiansIn(negation.Operand),
            _ when IsSum(syntax) => RadiansInSum(syntax),
            _ when IsProduct(syntax) => RadiansInProduct(syntax),
            _ => new(0, []),
        };

    // An inverse function is an angle whatever is added to it. Beside plain numbers, pi is only another number.
    private static Radians RadiansInSum(ExpressionSyntax sum)
    {
        var terms = Terms(sum).Select(RadiansIn).ToList();
        var angles = terms.FindAll(term => term.Power > 0);
        List<ExpressionSyntax> sources = [.. angles.SelectMany(term => term.Sources)];
        bool isAngle = angles.Count == terms.Count || sources.Exists(source => source is CallSyntax);
        return isAngle ? new(angles.Max(term => term.Power), sources) : new(0, []);
    }

    private static Radians RadiansInProduct(ExpressionSyntax product)
    {
        int power = 0;
        var sources = new List<ExpressionSyntax>();
        foreach (var (node, divides) in Factors(product))
        {
            var factor = RadiansIn(node);
            power += divides ? -factor.Power : factor.Power;
            sources.AddRange(divides ? [] : factor.Sources);
        }

        return new(power, sources);
    }

    // People convert with typed digits too, as in atan(0.75)*57.296 or atan(0.75)*180/3.1416.
    private static int PowerOfConstant(double number)
    {
        bool StandsFor(double constant) =>
            Array.Exists([0.5, 1, 2], multiple => Math.Abs(number / (multiple * constant) - 1) < Rounding);

        if (StandsFor(180 / Math.PI))
        {
            return -1;
        }

        return StandsFor(Math.PI) || StandsFor(Math.PI / 180) ? 1 : 0;
    }

    private static bool IsPlain(ExpressionSyntax syntax) =>
        Nodes(syntax)
            .All(node => node is NumberSyntax { Degrees: false } or NegationSyntax || IsSum(node) || IsProduct(node));

    /// <summary>The numbers that need a mark for the whole to be in degrees: the first of each product.</summary>
    private static IEnumerable<ExpressionSyntax> LeadingNumbers(ExpressionSyntax syntax) =>
        Terms(syntax).SelectMany(term => term is ChainSyntax chain ? LeadingNumbers(chain.First) : [term]);

    /// <summary>The mended expression itself, or for one too long to repeat, the rule.</summary>
    private static string Advice(string mended, string rule) =>
        mended.Length <= Entry.LongestQuote ? $"Write \"{mended}\"." : rule;

    private static string Unmarked(string text, IEnumerable<ExpressionSyntax> angles) =>
        Rewritten(text, angles, (angle, _) => ((NumberSyntax)angle).Number.Text);

    private static string Rewritten(
        string text,
        IEnumerable<ExpressionSyntax> parts,
        Func<ExpressionSyntax, string, string> replace
    )
    {
        var mended = new System.Text.StringBuilder();
        int done = 0;
        foreach (var part in parts.OrderBy(part => part.Span.Column))
        {
            int start = part.Span.Column - 1;
            mended.Append(text, done, start - done).Append(replace(part, text.Substring(start, part.Span.Length)));
            done = start + part.Span.Length;
        }

        return mended.Append(text, done, text.Length - done).ToString().ReplaceLineEndings(" ");
    }

    /// <summary>The power of the radian in a unit, and the uses of pi and inverse functions that bring it.</summary>
    private sealed record Radians(int Power, List<ExpressionSyntax> Sources);
}
