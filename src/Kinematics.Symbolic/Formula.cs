namespace Kinematics.Symbolic;

/// <summary>A scalar expression of the spec language on its own, as task files hold them.</summary>
internal sealed class Formula(StraightLineProgram program, ExpressionSyntax syntax)
{
    public ExpressionSyntax Syntax => syntax;

    /// <exception cref="SpecException">The text is not a scalar expression in these variables.</exception>
    public static Formula Parse(string text, params string[] variables)
    {
        Limits.RequireShort(text, "expression");
        var tokens = new TokenStream(text, 1);
        var syntax = new ExpressionParser(tokens).Parse();
        tokens.ExpectEnd();
        return Of(syntax, variables);
    }

    /// <exception cref="SpecException">It is not a scalar expression in these variables.</exception>
    public static Formula Of(ExpressionSyntax syntax, params string[] variables)
    {
        var pool = new ExprPool();
        var binder = new ExpressionBinder(pool);
        var symbols = variables.Select(name => pool.Declare(name, Role.Input, Kind.Number)).ToList();
        symbols.ForEach(symbol => binder.Define(symbol.Name, symbol));
        return new(Lowerer.Lower(symbols, [("value", binder.Scalar(syntax))]), syntax);
    }

    public double Evaluate(params double[] values) => Interpreter.Run(program, values, _ => double.NaN)[0];
}
