namespace Kinematics.Symbolic.Printing;

/// <summary>One static method for each equation, whose parameters are the symbols on its right side.</summary>
internal sealed class CSharpPrinter : Printer
{
    private readonly NameScope methods = new(
        "Math Equals ToString GetHashCode GetType ReferenceEquals MemberwiseClone Finalize".Split(' ')
    );
    private bool first = true;

    protected override string Pi => "Math.PI";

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
            WriteMethod(NameScope.Pascal(left.Name), right);
        }
    }

    protected override void WriteDerivative(Derivative d) =>
        WriteMethod($"{NameScope.Pascal(d.Of.Name)}By{NameScope.Pascal(d.By.Name)}", d.Value);

    protected override string Name(string name) => CSharpNames.Escape(name.TrimEnd('_') == "Math" ? name + "_" : name);

    protected override Printed Number(Rational number) => CSharpNames.Literal(number.ToDouble());

    protected override string Times(Printed right) => " * ";

    protected override string Over => " / ";

    protected override Printed Power(Printed a, Printed b) => Call("Math.Pow", a, b);

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Ln => Call("Math.Log", arguments),
            Sign => Call("Math.CopySign", "1.0", arguments[0]),
            _ => Call($"Math.{function}", arguments),
        };

    private void WriteMethod(string name, Expr body)
    {
        var parameters = Expr.Walk([body])
            .Where(n => n.Symbol is not null)
            .OrderBy(n => n.Id)
            .Listed(n => $"double {Text(n)}");
        WriteLine($"    public static double {methods.Claim(name)}({parameters}) =>\n        {Text(body)};");
    }
}
