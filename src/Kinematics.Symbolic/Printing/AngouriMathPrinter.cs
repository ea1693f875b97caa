using System.Text.RegularExpressions;

namespace Kinematics.Symbolic.Printing;

/// <summary>
/// In AngouriMath 1.4 a name is letters with at most one subscript, a trailing digit is a power, e and i are constants,
/// and there is no exp or atan2. Products always have their '*', since 'phi(' would be a function.
/// </summary>
internal sealed class AngouriMathPrinter : Printer
{
    private const string Reserved =
        "e i pi and or xor not implies in provided unite intersect setsubtract true false True False CC RR QQ ZZ BB";

    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> taken = [.. Reserved.Split(' ')];

    protected override void WriteTitle(string keyword, string title) => WriteNote(title);

    protected override void WriteHeading(string text) => WriteLine("\n// " + text);

    protected override void WriteNote(string text) => WriteLine("// " + text);

    protected override void WriteFormula(Printed equation) => WriteLine($"{equation}");

    protected override Printed Slope(Expr of, Expr by) => Name($"d{of.Name}_d{by.Name}");

    protected override string Name(string name) => names.GetOrAdd(name, () => Claim(name));

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Asin or Acos or Atan => Call(ArcName(function), arguments),
            Exp => Power("e", arguments[0]),
            Log10 => Call("log", "10", arguments[0]),
            Sign => Call("signum", arguments),
            Min or Max => BySize(function, arguments[0], arguments[1]),
            Atan2 => HalfAngle(arguments[0], arguments[1]),
            _ => base.Call(function, arguments),
        };

    private string Claim(string name)
    {
        var parts = Regex.Match(Regex.Replace(name, "[^A-Za-z0-9_α-ωΑ-Ω]", "x"), "^([^_0-9]*)(.*)$");
        string stem = parts.Groups[1].Length > 0 ? parts.Groups[1].Value : "v";
        string subscript = parts.Groups[2].Value.Replace("_", "");
        string Spelt() => subscript.Length == 0 ? stem : $"{stem}_{subscript}";
        while (!taken.Add(Spelt()))
        {
            subscript += "0";
        }

        return Spelt();
    }

    private Printed BySize(Operation extreme, Printed a, Printed b)
    {
        string second = $"{Within(b, Precedence.Product)}";
        return $"(({a} + {second} {(extreme == Max ? '+' : '-')} abs({a} - {second}))/2)";
    }

    private Printed HalfAngle(Printed y, Printed x)
    {
        string below = $"(sqrt({Power(x, "2")} + {Power(y, "2")}) + {Within(x, Precedence.Product)})";
        return Product("2", Call("arctan", Quotient(y, below)));
    }
}
