namespace Kinematics.Symbolic.Goals;

/// <summary>Reads a goal from a file of its own, or statement by statement from a task.</summary>
internal static class GoalParser
{
    private static readonly string[] Keywords = ["given", "let", "minimise", "maximise", "require", "tie"];

    /// <summary>Whether a <c>.mech</c> file holds a goal.</summary>
    public static bool Fits(string text) =>
        text.Length <= Limits.Characters && SpecParser.Statements(text).FirstOrDefault()?.Current.Text == "goal";

    public static GoalSyntax Parse(string text, DiagnosticList diagnostics)
    {
        var goal = new GoalSyntax();
        foreach (var (index, line) in SpecParser.Lines(text).Index().TakeWhile(_ => !diagnostics.IsFull))
        {
            try
            {
                ReadLine(goal, line, new TokenStream(line, index + 1));
            }
            catch (SpecException fault)
            {
                diagnostics.Add(fault.Diagnostic);
            }
        }

        return goal;
    }

    /// <summary>Adds one entry of a task.</summary>
    /// <param name="goal">The goal so far.</param>
    /// <param name="keyword">What the entry is, as a goal's file would begin its line.</param>
    /// <param name="text">What follows that.</param>
    /// <param name="line">The number by which faults name it.</param>
    /// <exception cref="SpecException">It cannot be read.</exception>
    public static void Add(GoalSyntax goal, string keyword, string text, int line)
    {
        Limits.RequireShort(text, "expression");
        ReadStatement(goal, keyword, text, new TokenStream(text, line));
    }

    private static void ReadLine(GoalSyntax goal, string line, TokenStream tokens)
    {
        if (tokens.AtEnd)
        {
            return;
        }

        var keyword = tokens.ExpectName("a statement such as 'require'");
        string word = keyword.Text.Replace("mize", "mise");
        if (word == "goal" && goal.Mechanism is null)
        {
            goal.Name = tokens.ExpectName("the goal's name");
            tokens.Expect("for");
            goal.Mechanism = tokens.ExpectName("the mechanism's name");
            tokens.ExpectEnd();
        }
        else if (word == "given")
        {
            ReadGiven(goal, tokens);
        }
        else if (Keywords.Contains(word))
        {
            ReadStatement(goal, word, line, tokens);
        }
        else
        {
            string advice = $"A goal has {Keywords.Listed()}.{Spelling.Suggest(word, Keywords)}";
            throw Rule.UnknownStatement.At(keyword.Span, $"Unknown statement '{keyword.Text}'. {advice}");
        }
    }

    private static void ReadGiven(GoalSyntax goal, TokenStream tokens)
    {
        List<Token> names = [];
        do
        {
            names.Add(tokens.ExpectName("a name"));
        } while (tokens.Skip(","));

        var kind = SpecBinder.KindOf(SpecParser.ReadKind(tokens));
        double? preset = tokens.Skip("=") ? Formula.Of(new ExpressionParser(tokens).Parse()).Evaluate() : null;
        tokens.ExpectEnd();
        goal.Givens.AddRange(names.Select(name => new GoalGiven(name, kind, preset)));
    }

    private static void ReadStatement(GoalSyntax goal, string keyword, string line, TokenStream tokens)
    {
        ExpressionSyntax Expression() => new ExpressionParser(tokens).Parse();
        List<GoalStatement> statements = [];
        if (keyword is "let" or "tie")
        {
            var name = new NameSyntax(tokens.ExpectName("a name"));
            tokens.Expect("=");
            statements.Add(new(keyword == "let" ? GoalVerb.Let : GoalVerb.Tie, name, Expression()));
        }
        else if (keyword == "require")
        {
            // A chain such as 0 <= s <= 50 is one requirement for each sign.
            var left = Expression();
            do
            {
                var verb = Relation(tokens) ?? throw tokens.Unexpected("'=', '<=' or '>='");
                statements.Add(new(verb, left, left = Expression()));
            } while (!tokens.AtEnd);
        }
        else
        {
            statements.Add(new(keyword == "minimise" ? GoalVerb.Minimise : GoalVerb.Maximise, Expression()));
            if (tokens.Current.Span is var sign && Relation(tokens) is not null)
            {
                throw Rule.Goal.At(sign, $"What is to {keyword} is one value. A comparison belongs in 'require'.");
            }
        }

        tokens.ExpectEnd();
        statements.ForEach(statement => goal.Add(line, statement));
    }

    // No linkage is made so exactly that < would differ from <=.
    private static GoalVerb? Relation(TokenStream tokens)
    {
        GoalVerb? verb = tokens.Current.Text switch
        {
            "<" or "≤" or "⩽" or "≦" => GoalVerb.AtMost,
            ">" or "≥" or "⩾" or "≧" => GoalVerb.AtLeast,
            "=" => GoalVerb.Equal,
            _ => null,
        };
        if (verb is not null)
        {
            tokens.Take();
            tokens.Skip("=");
        }

        return verb;
    }
}
