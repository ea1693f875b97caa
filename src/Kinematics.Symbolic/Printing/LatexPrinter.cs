namespace Kinematics.Symbolic.Printing;

internal sealed class LatexPrinter : TypesetPrinter
{
    /// <summary>About the characters of source that fill a printed line.</summary>
    private const int Width = 170;

    protected override string Pi => @"\pi";

    protected override void WriteTitle(string keyword, string title) => WriteLine($@"\section*{{{Escaped(title)}}}");

    protected override void WriteHeading(string text) => WriteLine($"\n\\subsection*{{{text}}}");

    protected override void WriteNote(string text) => WriteLine(text);

    protected override void WriteFormula(Printed equation)
    {
        List<string> rows = [""];
        foreach (string term in equation.Terms)
        {
            // A short left side stays with the start of the right one.
            string row = rows[rows.Count - 1];
            int shortest = term.StartsWith(" =", StringComparison.Ordinal) ? Width / 2 : 0;
            if (row.Length > shortest && row.Length + term.Length > Width)
            {
                rows.Add(term.TrimStart());
            }
            else
            {
                rows[rows.Count - 1] += term;
            }
        }

        string broken = rows.Listed(" \\\\\n");
        WriteLine(rows.Count == 1 ? $@"\[ {equation} \]" : $"\\begin{{multline*}}\n{broken}\n\\end{{multline*}}");
    }

    protected override Printed Slope(Expr of, Expr by) => Fraction(@"\partial " + Text(of), @"\partial " + Text(by));

    protected override string Quote(Printed expression) => $"${expression}$";

    // TeX cannot break a line between \left and \right.
    protected override Printed Parenthesise(Printed part) =>
        $"{part}".Contains(@"\frac") ? $@"\left({part}\right)" : base.Parenthesise(part);

    protected override string Word(string name) =>
        Greek.ContainsKey(name) ? $@"\{name}"
        : name.Length == 1 && name != "_" ? name
        : $@"\mathit{{{Escaped(name)}}}";

    protected override string Digits(string digits) => digits;

    protected override string Subscript(string stem, IEnumerable<string> indices) =>
        $"{stem}_{{{indices.Listed(",")}}}";

    protected override string Times(Printed right) => right.StartsWithNumber ? @" \cdot " : @"\,";

    protected override string Fraction(Printed above, Printed below) => $@"\frac{{{above}}}{{{below}}}";

    protected override Printed Power(Printed a, Printed b) =>
        (Within(a, Precedence.Atom) + $"^{{{b}}}").As(Precedence.Power);

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Sqrt => $@"\sqrt{{{arguments[0]}}}",
            Abs => $@"\left|{arguments[0]}\right|",
            Log10 => Call(@"\log_{10}", arguments),
            Atan2 or Sign => Call($@"\operatorname{{{function.Word()}}}", arguments),
            _ => Call(@"\" + FunctionName(function), arguments),
        };

    private static string Escaped(string name) => name.Split('_').Listed(@"\_");
}
