using System.Text.RegularExpressions;

namespace Kinematics.Symbolic.Printing;

/// <summary>
/// What LaTeX and MathML share: Greek letters, subscripts, stacked fractions and products without a sign.
/// </summary>
internal abstract class TypesetPrinter : Printer
{
    protected static readonly Dictionary<string, char> Greek =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega"
            .Split(' ')
            .Index()
            .ToDictionary(name => name.Item, name => "αβγδεζηθικλμνξρστφχψω"[name.Index]);

    /// <summary>A name such as phi2, a_max or g1_phi.</summary>
    private static readonly Regex Subscripted = new("^(?<stem>[^_0-9]+)(?<digits>[0-9]*)(_(?<rest>.+))?$");

    protected abstract string Word(string name);

    protected abstract string Digits(string digits);

    protected abstract string Subscript(string stem, IEnumerable<string> indices);

    protected abstract string Fraction(Printed above, Printed below);

    protected override string Name(string name)
    {
        var parts = Subscripted.Match(name).Groups;
        List<string> indices = [];
        if (parts["digits"].Length > 0)
        {
            indices.Add(Digits(parts["digits"].Value));
        }

        if (parts["rest"].Success)
        {
            indices.Add(Name(parts["rest"].Value));
        }

        return indices.Count == 0 ? Word(name) : Subscript(Word(parts["stem"].Value), indices);
    }

    protected override Printed Number(Rational number) =>
        Decimal(number) is { } digits
            ? new(Digits(digits)) { StartsWithNumber = true }
            : Quotient(Number(new(number.Numerator, 1)), Number(new(number.Denominator, 1)));

    protected override Printed Quotient(Printed a, Printed b) =>
        new(Fraction(a, b)) { Precedence = Precedence.Power, StartsWithNumber = true };

    /// <summary>As books print it: arcsin for asin.</summary>
    protected static string FunctionName(Operation function) =>
        function is Asin or Acos or Atan ? ArcName(function) : function.Word();
}
