namespace Kinematics.Symbolic.Goals;

/// <summary>What a line of a goal says. The first five are also the runtime's <c>Relation</c>.</summary>
internal enum GoalVerb
{
    Minimise,
    Maximise,
    AtMost,
    AtLeast,
    Equal,
    Tie,
    Let,
}

/// <summary>
/// One statement of a goal. An objective has no right side, and the left of a tie or a let is a name.
/// </summary>
internal sealed record GoalStatement(GoalVerb Verb, ExpressionSyntax Left, ExpressionSyntax? Right = null)
{
    public SourceSpan Span => Left.Span.Through((Right ?? Left).Span);

    public bool IsObjective => Verb is GoalVerb.Minimise or GoalVerb.Maximise;
}

/// <summary>A named number of a goal, which a program sets.</summary>
internal sealed record GoalGiven(Token Name, Kind Kind, double? Default);

/// <summary>
/// A goal as it was written. Its numbers are no part of what is compiled, so goals that differ only in those share
/// their kernels.
/// </summary>
internal sealed class GoalSyntax
{
    private readonly Dictionary<int, string> lines = [];

    public Token Name { get; set; } = new(TokenKind.Name, "Goal", SourceSpan.Start);

    /// <summary>The mechanism that a goal's own file names.</summary>
    public Token? Mechanism { get; set; }

    /// <summary>
    /// Whether it comes from a task file. Its texts then have marks such as {0} for their numbers, and the plain
    /// numbers of a tied angle are degrees.
    /// </summary>
    public bool IsOfTask => Mechanism is null;

    public List<GoalGiven> Givens { get; } = [];

    public List<GoalStatement> Statements { get; } = [];

    /// <summary>The numbers in the order of the text, but for those in exponents, which shape the algebra.</summary>
    public List<NumberSyntax> Numbers { get; } = [];

    /// <summary>The text without its numbers, which is all that the kernels depend on.</summary>
    public string Form => Statements.Listed(statement => $"{statement.Verb} {Quote(statement.Span)}", "\n");

    /// <summary>A number's value, in radians if it has a degree mark.</summary>
    public static double ValueOf(NumberSyntax number) => Formula.Of(number).Evaluate();

    /// <summary>A number as it was typed, without its degree mark.</summary>
    public string Spelling(NumberSyntax number)
    {
        var (line, column, length) = number.Number.Span;
        return lines[line].Substring(column - 1, length);
    }

    /// <exception cref="SpecException">A number is out of range, or there are too many.</exception>
    public void Add(string line, GoalStatement statement)
    {
        lines[statement.Span.Line] = line;
        Statements.Add(statement);
        var found = new[] { statement.Left, statement.Right }.OfType<ExpressionSyntax>().SelectMany(NumbersIn);
        Numbers.AddRange([.. found.Where(number => !Numbers.Exists(known => known.Span == number.Span))]);
        Numbers.FindAll(number => number.Span.Line == statement.Span.Line).ForEach(number => ValueOf(number));
        if (Numbers.Count + Givens.Count > Limits.GoalNumbers)
        {
            throw Rule.TooLarge.At(statement.Span, $"The goal has more than {Limits.GoalNumbers} numbers.");
        }
    }

    /// <summary>The text of an expression or a statement, on one line.</summary>
    public string Quote(SourceSpan span)
    {
        string line = lines[span.Line];
        var (start, end) = Balanced(line, span.Column - 1, span.Column - 1 + span.Length);
        var text = new StringBuilder();
        foreach (var (index, number) in Numbers.Index().Where(_ => IsOfTask))
        {
            var place = number.Number.Span;
            if (place.Line == span.Line && place.Column > start && place.Column <= end)
            {
                text.Append(line, start, place.Column - 1 - start).Append('{').Append(index).Append('}');
                start = place.Column - 1 + place.Length;
            }
        }

        text.Append(line, start, end - start);
        return text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Listed(" ");
    }

    // The place of a bracketed operand leaves out its brackets, so that of (a + b) * c begins inside them.
    private static (int Start, int End) Balanced(string line, int start, int end)
    {
        int open = 0;
        for (int at = start; at < end; at++)
        {
            open += Typography.Plain(line[at]) switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            while (open < 0)
            {
                open += Typography.Plain(line[--start]) == '(' ? 1 : 0;
            }
        }

        while (open > 0)
        {
            open -= Typography.Plain(line[end++]) == ')' ? 1 : 0;
        }

        return (start, end);
    }

    private static IEnumerable<NumberSyntax> NumbersIn(ExpressionSyntax root)
    {
        static IEnumerable<ExpressionSyntax> Parts(ExpressionSyntax node) =>
            node switch
            {
                NegationSyntax negation => [negation.Operand],
                ComponentSyntax component => [component.Vector],
                CallSyntax call => call.Arguments,
                VectorSyntax vector => vector.Components,
                ChainSyntax chain => chain
                    .Rest.Where(link => link.Operator.Text != "^")
                    .Select(link => link.Operand)
                    .Prepend(chain.First),
                _ => [],
            };

        var waiting = new Stack<ExpressionSyntax>([root]);
        while (waiting.Count > 0)
        {
            var node = waiting.Pop();
            if (node is NumberSyntax number)
            {
                yield return number;
            }

            Parts(node).Reverse().ToList().ForEach(waiting.Push);
        }
    }
}
