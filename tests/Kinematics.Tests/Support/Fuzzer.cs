using System.Text.RegularExpressions;
using Kinematics.Generators;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tests.Support;

/// <summary>Mutates specs and formulas, and holds the compiler to its promise: a result, or a diagnostic at a real place.</summary>
internal sealed partial class Fuzzer(IReadOnlyList<string> specs, int seed)
{
    private static readonly string[] Formulas =
    [
        "ln(x)",
        "sin(x)^2 - 1e-3/x",
        "atan2(x, 2)*norm((x, 1.5, -2))",
        "(-2^-x^2) + 70 deg",
        "along((0, 0), polar(x, pi/3), 1, x).y",
    ];
    private static readonly string[] Functions =
        "sin cos tan asin acos atan sinh cosh tanh sqrt exp abs ln log10 -".Split(' ');
    private static readonly string[] Numbers =
        "0 1 2 -1 0.5 3 64 65 -64 1e308 1e-308 1e-330 1e400 9007199254740993 pi (pi/2) 90deg 2147483648".Split(' ');
    private static readonly string[] Kinds = ["length", "offset", "angle", "number"];

    private static readonly string[] Names =
    [
        .. (
            "class var value field from into k v i t1 k1 Part0 row Math Linkage Kernel Solution Solve Info Jet Span System global Kinematics nameof _ __ _1 "
            + "sigma sigma1 P0 A g part1 e deg θ ǅ ß ı 名 count width values dimensions Deconstruct Length get_Crank op_Equality EqualityContract sinPhi Fma Rows VectorWidth"
        ).Split(' '),
    ];

    private static readonly string[] Noise =
    [
        .. "( ) , . ^ * / + - = : # \" ' \\ { } @ */ </script> \\u000A − × ° ² deg close let point link joint seek given module".Split(
            ' '
        ),
        "\n",
        "\r",
        "\0",
        "\u2028",
        "\u0085",
        "\uD800",
        "\uFEFF",
    ];

    private readonly Random random = new(seed);

    /// <summary>The generated C#, or null if the spec is refused.</summary>
    /// <exception cref="InvalidOperationException">The compiler broke its promise.</exception>
    public static string? Check(string text)
    {
        var solver = Solver.Compile(text, "Fuzzed");
        string[] lines = SpecParser.Lines(text);
        var wrong = solver.Diagnostics.FirstOrDefault(d =>
            d.Rule == Rule.Unreadable
            || d.Line > lines.Length
            || d.Column < 1
            || d.Span.Length < 0
            || d.Column > lines[d.Line - 1].Length + 1
        );
        if (wrong is not null || solver.Diagnostics.Any(d => d.IsError) != solver.Source is null)
        {
            throw new InvalidOperationException(wrong?.ToString() ?? "The diagnostics and the result disagree.");
        }

        if (solver.Source is not null)
        {
            var spec = Spec.Parse(text);
            Array.ForEach(Enum.GetValues<Notation>(), notation => spec.Derive(notation));
        }

        return solver.Source;
    }

    /// <summary>Whether the formula is accepted. It throws if it is neither evaluated nor refused.</summary>
    public static bool CheckFormula(string text)
    {
        try
        {
            Formula.Parse(text, "x").Evaluate(0.7);
            return true;
        }
        catch (SpecException)
        {
            return false;
        }
    }

    public string NextSpec() => Mutate(Regex.Replace(Pick(specs), "#.*", ""));

    public string NextFormula() => Mutate(Pick(Formulas));

    [GeneratedRegex(@"[\p{L}_]\w*|[0-9.]+|\S")]
    private static partial Regex Token();

    // Names and numbers to the right of an equals sign or within brackets, where a change most often leaves a valid spec.
    [GeneratedRegex(@"(?<=[=(].*)(?<![\w.])(?:[a-z]\w*|[0-9.]+)(?![\w(.])")]
    private static partial Regex Operand();

    private string Mutate(string text)
    {
        do
        {
            text = MutateOnce(text);
        } while (random.Next(2) == 0);
        return text;
    }

    private string MutateOnce(string text)
    {
        Match[] tokens = [.. Token().Matches(text).Cast<Match>()],
            operands = [.. Operand().Matches(text).Cast<Match>()];
        if (operands.Length == 0)
        {
            return text + Pick(Noise);
        }

        var (token, operand, lines) = (Pick(tokens), Pick(operands), text.Split('\n').ToList());
        string Replace(Match old, string by) => text[..old.Index] + by + text[(old.Index + old.Length)..];
        string Term() => random.Next(2) == 0 ? Pick(Numbers) : Pick(operands).Value;
        string Rename(string name) => Regex.Replace(text, $@"\b{Regex.Escape(name)}\b", Pick(Names));
        string Lines(int removed, params string[] added)
        {
            int at = random.Next(lines.Count);
            return string.Join('\n', [.. lines[..at], .. added, .. lines[(at + removed)..]]);
        }

        return random.Next(16) switch
        {
            0 => Replace(token, ""),
            1 => Replace(token, Pick(tokens).Value),
            2 => text.Insert(random.Next(text.Length + 1), Pick(Noise)),
            3 => text[..token.Index] + Pick(specs)[random.Next(100)..],
            4 => Lines(1),
            5 => Lines(random.Next(2), Pick(Pick(specs).Split('\n'))),
            6 => Lines(0, $"# {Pick(Noise)}{Pick(Noise)} x"),
            7 => Rename(operand.Value),
            8 => Rename(tokens[Math.Min(1, tokens.Length - 1)].Value),
            9 => Regex.Replace(text, $": {Pick(Kinds)}", match =>
                random.Next(2) == 0 ? match.Value : $": {Pick(Kinds)}"
            ),
            10 or 11 => Replace(operand, Term()),
            12 or 13 => Replace(operand, $"{Pick(Functions)}({operand.Value})"),
            _ => Replace(operand, $"({operand.Value} {"+-*/^"[random.Next(5)]} {Term()})"),
        };
    }

    private TItem Pick<TItem>(IReadOnlyList<TItem> items) => items[random.Next(items.Count)];
}
