using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Printing;

/// <summary>One static method for each equation, whose parameters are the symbols on its right side.</summary>
internal sealed class CSharpPrinter : Printer
{
    private readonly CSharpNames methods = new(
        "Math",
        "Equals",
        "ToString",
        "GetHashCode",
        "GetType",
        "ReferenceEquals",
        "MemberwiseClone",
        "Finalize"
    );
    private bool first = true;

    protected override Printed Pi => "Math.PI";

    public override string Print(EquationSheet sheet) => base.Print(sheet) + "}\n";

    protected override void WriteTitle(string keyword, string title) =>
        WriteLine($"using System;\n\npublic static class {methods.Claim(title + "Equations")}\n{{");

    protected override void WriteHeading(string text)
    {
        WriteLine($"{(first ? "" : "\n")}    // {text}");
        first = false;
    }

    protected override void WriteNote(string text) => WriteLine("    // " + text);

    protected override void WriteEquation(Expr left, Expr right)
    {
        if (left.Symbol is null)
        {
            WriteNote($"{Text(left)} = {Text(right)}");
        }
        else
        {
            WriteMethod(CSharpNames.Pascal(left.Symbol.Name), right);
        }
    }

    protected override void WriteDerivative(Derivative d) =>
        WriteMethod($"{CSharpNames.Pascal(d.Of.Symbol!.Name)}By{CSharpNames.Pascal(d.By.Symbol!.Name)}", d.Value);

    protected override string Name(string name) => CSharpNames.Escape(name.TrimEnd('_') == "Math" ? name + "_" : name);

    protected override Printed Number(Rational number) => CSharpNames.Literal(number.ToDouble());

    protected override Printed Product(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Product)} * {Within(b, Precedence.Product)}", Precedence.Product);

    protected override Printed Quotient(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Product)} / {Within(b, Precedence.Power)}", Precedence.Product);

    protected override Printed Power(Printed a, Printed b) => Call("Math.Pow", a, b);

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Operation.Ln => Call("Math.Log", arguments),
            Operation.Sign => Call("Math.CopySign", "1.0", arguments[0]),
            _ => Call($"Math.{function}", arguments),
        };

    private void WriteMethod(string name, Expr body)
    {
        var parameters = Expr.Walk([body])
            .Where(n => n.Symbol is not null)
            .OrderBy(n => n.Id)
            .Select(n => "double " + Text(n));
        WriteLine(
            $"    public static double {methods.Claim(name)}({string.Join(", ", parameters)}) =>\n        {Text(body)};"
        );
    }
}
