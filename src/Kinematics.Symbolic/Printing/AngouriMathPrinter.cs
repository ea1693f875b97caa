using System.Text.RegularExpressions;
using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Printing;

/// <summary>
/// In AngouriMath 1.4 a name is letters with at most one subscript, a trailing digit is a power, e and i are constants,
/// and there is no exp or atan2. Products always have their '*', since 'phi(' would be a function.
/// </summary>
internal sealed class AngouriMathPrinter : Printer
{
    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> taken =
    [
        .. "e i pi and or xor not implies in provided unite intersect setsubtract true false True False CC RR QQ ZZ BB".Split(
            ' '
        ),
    ];

    protected override void WriteTitle(string keyword, string title) => WriteNote(title);

    protected override void WriteHeading(string text) => WriteLine("\n// " + text);

    protected override void WriteNote(string text) => WriteLine("// " + text);

    protected override void WriteEquation(Expr left, Expr right) => WriteLine($"{Text(left)} = {Text(right)}");

    protected override void WriteDerivative(Derivative d) =>
        WriteLine($"{Name($"d{d.Of.Symbol!.Name}_d{d.By.Symbol!.Name}")} = {Text(d.Value)}");

    protected override string Name(string name)
    {
        if (!names.TryGetValue(name, out string safe))
        {
            var parts = Regex.Match(Regex.Replace(name, "[^A-Za-z0-9_α-ωΑ-Ω]", "x"), "^([^_0-9]*)(.*)$");
            string stem = parts.Groups[1].Length > 0 ? parts.Groups[1].Value : "v";
            string subscript = parts.Groups[2].Value.Replace("_", "");
            while (!taken.Add(safe = subscript.Length == 0 ? stem : $"{stem}_{subscript}"))
            {
                subscript += "0";
            }

            names[name] = safe;
        }

        return safe;
    }

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Operation.Asin or Operation.Acos or Operation.Atan => Call(
                "arc" + function.ToString().Substring(1),
                arguments
            ),
            Operation.Exp => Power("e", arguments[0]),
            Operation.Log10 => Call("log", "10", arguments[0]),
            Operation.Sign => Call("signum", arguments),
            Operation.Atan2 => HalfAngle(arguments[0], arguments[1]),
            _ => base.Call(function, arguments),
        };

    private Printed HalfAngle(Printed y, Printed x)
    {
        string below = $"(sqrt({Power(x, "2").Text} + {Power(y, "2").Text}) + {Within(x, Precedence.Product)})";
        return Product("2", Call("arctan", Quotient(y, below)));
    }
}
