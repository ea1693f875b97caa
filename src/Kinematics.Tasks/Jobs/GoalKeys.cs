using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Goals;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the table [goal] and the tied dimensions, which are compiled together.</summary>
internal sealed class GoalKeys
{
    public const string Table = "goal";

    private static readonly string[] Objectives = ["minimise", "maximise", "minimize", "maximize"];

    private readonly Entry root;
    private readonly SpecNames spec;

    /// <summary>
    /// The entry of each line of the goal, and how many characters that line has before the entry's text.
    /// </summary>
    private readonly List<(Entry Entry, int Lead)> lines = [];

    /// <exception cref="InputException">A statement cannot be read.</exception>
    public GoalKeys(Entry root, MechanismInfo info)
        : this(root, SpecNames.Of(info)) { }

    /// <inheritdoc cref="GoalKeys(Entry, MechanismInfo)"/>
    public GoalKeys(Entry root, SpecNames spec)
    {
        this.root = root;
        this.spec = spec;
        var table = root.Section(Table);
        string[] objectives = root.Required("task").Text() == "design" ? Objectives : [];
        Objectives
            .Except(objectives)
            .Select(table.Find)
            .FirstOrDefault(stray => stray is not null)
            ?.Refuse(
                "This task makes its own error least, so its goal can only require. "
                    + "For an objective of your own, write a task of the kind \"design\"."
            );
        table.Allowing([.. objectives, "require", "let"]);
        foreach (var (name, entry) in table.Find("let")?.Items() ?? [])
        {
            var text = entry.Value is double number
                ? entry with
                {
                    Value = FormattableString.Invariant($"{number:R}"),
                }
                : entry;
            Add("let", text, $"{name} = ");
        }

        Tied = [.. root.Section("dimensions").Items().Where(item => IsTie(item.Value)).Select(item => item.Key)];
        Array.ForEach(Tied, name => Add("tie", root.Section("dimensions").Required(name), $"{name} = "));
        foreach (var objective in Objectives.Select(table.Find).OfType<Entry>())
        {
            Add(objective.Key.Contains("min", StringComparison.Ordinal) ? "minimise" : "maximise", objective);
        }

        foreach (var list in new[] { root.Find("require"), table.Find("require") }.OfType<Entry>())
        {
            var requirements = list.IsText ? [list] : list.List("a list such as [\"range(psi) = 80 deg\"]");
            requirements.ForEach(requirement => Add("require", requirement));
        }
    }

    public GoalSyntax Syntax { get; } = new();

    /// <summary>The names of the tied dimensions.</summary>
    public string[] Tied { get; }

    /// <summary>Whether the task places the linkage, so that a goal's points count in the task's plane.</summary>
    public bool IsPlaced => root.Required("task").Text() is "path" or "motion";

    /// <summary>The goal of a task that <see cref="Compiled"/> has given, if it has one.</summary>
    public static Goal? Of(Entry root) => root.Find(Table)?.Value as Goal;

    /// <summary>The words in a task's goal and ties, which can be told before its spec is read.</summary>
    public static IEnumerable<string> Words(Entry root)
    {
        static IEnumerable<string> In(Entry? entry) =>
            entry?.Value switch
            {
                string text => Regex.Matches(text, @"\w+").Select(word => word.Value),
                List<Entry> list => list.SelectMany(In),
                OrderedDictionary<string, Entry> table => table.Values.SelectMany(In),
                _ => [],
            };
        return new[] { Table, "require", "dimensions" }.Select(root.Find).SelectMany(In);
    }

    /// <summary>The task with its compiled goal in place of the table, and without its tied dimensions.</summary>
    public Entry Compiled(Mechanisms mechanisms)
    {
        if (Syntax.Statements.Count == 0)
        {
            return root;
        }

        var goal = mechanisms.Compile(Syntax, spec.Text, IsPlaced, Fault);
        foreach (var number in goal.Layout.Radians.Select(index => Syntax.Numbers[index]))
        {
            if (GoalCompiler.DegreesLeftOut(Syntax, number) is { } advice)
            {
                throw Fault(new SpecDiagnostic(Rule.LikelyDegrees, number.Span, advice));
            }
        }

        var dimensions = Tied.Aggregate(root.Section("dimensions"), (table, name) => table.With(name, null));
        var place = root.Find(Table) ?? lines[0].Entry;
        var task = root.With("dimensions", dimensions.Value).With(Table, null);
        task.Items()[Table] = place with { Value = goal };
        return task;
    }

    /// <summary>The fault of a name that the spec lacks, if there is one. Nothing is compiled to find it.</summary>
    public InputException? MissingName()
    {
        var faults = new DiagnosticList();
        try
        {
            GoalCompiler.Bind(Syntax, spec.Text, IsPlaced, faults);
        }
        catch (SpecException refusal)
        {
            faults.Add(refusal.Diagnostic);
        }

        return faults.InTextOrder().Where(fault => fault.Rule == Rule.UnknownName).Select(Fault).FirstOrDefault();
    }

    /// <summary>Whether any statement has this word in it.</summary>
    public bool Mentions(string name) => lines.Exists(line => NamesIn(line.Entry).Contains(name));

    /// <summary>The words of a text that are neither functions, constants nor units.</summary>
    public static IEnumerable<string> NamesIn(Entry entry)
    {
        if (entry.Value is not string { Length: <= Symbolic.Diagnostics.Limits.Characters } text || text == "free")
        {
            yield break;
        }

        bool afterNumber = false;
        for (var tokens = new TokenStream(text, 1); !tokens.AtEnd; )
        {
            // A word after a number is a unit, as in 30 mm.
            var (kind, word, _) = tokens.Take();
            if (kind == TokenKind.Name && !afterNumber && tokens.Current.Text != "(" && word is not ("pi" or "deg"))
            {
                yield return word;
            }

            afterNumber = kind == TokenKind.Number;
        }
    }

    /// <summary>Refuses ties for a method that does not search, and so cannot keep to them.</summary>
    public void CheckMethod(string? method)
    {
        bool searches =
            method is null or "minimax" or "least-squares" or "optimisation" || (method == "precision" && IsPlaced);
        if (Tied is [var first, ..] && !searches)
        {
            string advice = root.Required("task").Text() == "dwell" ? "optimisation" : "minimax or least-squares";
            string message = $"The method '{method}' cannot tie a dimension to others. Use {advice}.";
            throw root.Section("dimensions").Required(first).Fault(MethodAdvice.Completed(root, message));
        }
    }

    /// <summary>A fault of the compiler's, at its line and column in the task's file.</summary>
    public InputException Fault(SpecDiagnostic diagnostic)
    {
        var (entry, lead) = lines[diagnostic.Line - 1];
        int at = diagnostic.Column - 1 - lead;
        string? missing =
            diagnostic.Rule != Rule.UnknownName ? null
            : at < 0 ? entry.Key.Split('.')[^1]
            : entry.Text().Substring(at, diagnostic.Span.Length);
        string names = missing is null || at < 0 || diagnostic.Message.Contains('?') ? "" : $" {KnownNames()}";
        string message = entry.AtCharacter(at).Fault($"In {entry.Quoted}: {diagnostic.Message}{names}").Message;
        return new InputException(message) { MissingName = missing };
    }

    /// <summary>Does some work, and places any fault that the runtime finds in a part of the goal.</summary>
    public TResult Placed<TResult>(Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (InvalidTaskException fault) when (fault.Quote is { } quote && Holding(quote) is { } entry)
        {
            throw entry.AtCharacter(entry.Text().IndexOf(quote, StringComparison.Ordinal)).Fault(fault.Message);
        }
    }

    private Entry? Holding(string quote) =>
        lines
            .Select(line => line.Entry)
            .FirstOrDefault(entry => entry.Text().Contains(quote, StringComparison.Ordinal));

    private string KnownNames()
    {
        const int most = 40;
        string[] names = [.. spec.Dimensions, .. spec.Moving, .. spec.Points];
        return $"{spec.Name} has {string.Join(", ", names.Take(most))}{(names.Length > most ? " and more" : "")}.";
    }

    /// <summary>
    /// Whether a dimension's text names a part of the linkage, or nearly, where a constant names none. Across
    /// types, any name may be that of a part of some type.
    /// </summary>
    private bool IsTie(Entry entry)
    {
        bool isAcrossTypes = root.Find("mechanism")?.Value is "any";
        bool IsNear(string word) =>
            Spelling.Suggest(word, spec.Dimensions).Length > 0 && Spelling.Suggest(word, ["free"]).Length == 0;
        return NamesIn(entry)
            .Any(word => isAcrossTypes || IsNear(word) || spec.Dimensions.Contains(word) || spec.Moving.Contains(word));
    }

    private void Add(string keyword, Entry entry, string lead = "")
    {
        string text = lead + entry.Text();
        lines.Add((entry, lead.Length));
        try
        {
            GoalParser.Add(Syntax, keyword, text, lines.Count);
        }
        catch (SpecException fault)
        {
            // A fault of the whole text has the first line's number.
            var diagnostic = fault.Diagnostic;
            throw Fault(
                new SpecDiagnostic(diagnostic.Rule, diagnostic.Span with { Line = lines.Count }, diagnostic.Message)
            );
        }
    }
}
