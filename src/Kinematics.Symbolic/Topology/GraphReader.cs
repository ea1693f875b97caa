namespace Kinematics.Symbolic.Topology;

/// <summary>The text of a spec of links and joints to its graph.</summary>
/// <param name="graph">What has been read so far.</param>
/// <param name="taken">The names in it.</param>
/// <param name="tokens">The statement that this reader adds.</param>
internal sealed class GraphReader(LinkGraph graph, HashSet<string> taken, TokenStream tokens)
{
    private const int MostLinks = 16;
    private const int MostPoints = 40;

    /// <summary>The products of a sketch's coordinates must stay finite.</summary>
    private const double LargestConstant = 1e30;

    /// <summary>In the order of reading, so that a statement may stand anywhere.</summary>
    private static readonly string[] Keywords =
    [
        "mechanism",
        "ground",
        "link",
        "slide",
        "gear",
        "input",
        "output",
        "sketch",
    ];

    private readonly Token keyword = tokens.Take();

    /// <summary>A spec with a ground line is one of links and joints.</summary>
    public static bool Fits(string text) =>
        text.Length <= Limits.Characters && SpecParser.Statements(text).Any(tokens => tokens.Current.Text == "ground");

    /// <exception cref="SpecException">At the first fault, since later ones would mostly follow from it.</exception>
    public static LinkGraph Read(string text)
    {
        var lines = SpecParser.Statements(text).ToList();
        if (lines[0].Current is { Text: not "mechanism" } first)
        {
            throw Rule.Header.At(first.Span, "A spec starts with 'mechanism' and a name.");
        }

        var graph = new LinkGraph();
        HashSet<string> taken = ["pi"];
        foreach (var tokens in lines.OrderBy(tokens => Array.IndexOf(Keywords, tokens.Current.Text)))
        {
            new GraphReader(graph, taken, tokens).ReadStatement();
            tokens.ExpectEnd();
        }

        return Incompleteness(graph) is var (rule, message) ? throw rule.At(graph.Name.Span, message) : graph;
    }

    private static (Rule, string)? Incompleteness(LinkGraph graph)
    {
        if (graph.Inputs.Count == 0 || graph.Outputs.Count == 0)
        {
            return (Rule.Variables, "A mechanism needs an input and an output, such as 'input phi: crank'.");
        }

        string missing = graph.Points.Except(graph.Sketch.Keys).Listed();
        return !graph.IsSketched ? null
            : missing.Length > 0 ? (Rule.Sketch, $"The sketch lacks {missing}. Sketch every point, or none.")
            : graph.Gears.Exists(gear => gear.Ratio is null)
                ? (Rule.Sketch, "With a sketch, every gear pair needs its 'ratio'.")
            : null;
    }

    /// <summary>A fault is at the keyword, unless another place is given.</summary>
    private void Require(bool holds, Rule rule, string message, Token? place = null)
    {
        if (!holds)
        {
            throw rule.At((place ?? keyword).Span, message);
        }
    }

    private double[] Constant(int size, string what, bool isAngle = false)
    {
        var syntax = new ExpressionParser(tokens).Parse();
        var binder = new ExpressionBinder(new ExprPool());
        double[] values = [.. binder.Bind(syntax).Components.Select(component => component.Value)];
        if (values.Length != size || !values.All(value => Math.Abs(value) < LargestConstant))
        {
            throw Rule.Shape.At(syntax.Span, $"Expected {what}.");
        }

        return isAngle && binder.LooksLikeDegrees(values[0])
            ? throw Rule.Default.At(syntax.Span, "This angle is in radians. Write 'deg' after each number of degrees.")
            : values;
    }

    private void ReadStatement()
    {
        switch (keyword.Text)
        {
            case "mechanism":
                Require(graph.Name is null, Rule.Header, "A spec holds one mechanism. Give the other its own file.");
                graph.Name = tokens.ExpectName("the mechanism's name");
                break;
            case "ground" or "link":
                ReadLink();
                break;
            case "slide":
                ReadSlide();
                break;
            case "gear":
                ReadGear();
                break;
            case "input" or "output":
                ReadPort();
                break;
            case "sketch":
                ReadSketch();
                break;
            default:
                throw Rule.UnknownStatement.At(
                    keyword.Span,
                    $"A spec with a 'ground' line has only links and joints, and no '{keyword.Text}'."
                        + Spelling.Suggest(keyword.Text, Keywords)
                        + " To add formulas, take this line out, and add it to what 'kin derive --format core' prints."
                );
        }
    }

    private void ReadLink()
    {
        bool isGround = keyword.Text == "ground";
        Require(
            !isGround || graph.Links.Count == 0,
            Rule.Link,
            "There is one ground. List all its points on one line."
        );
        var name = isGround ? keyword : null;
        List<string> points = [];
        while (!tokens.AtEnd)
        {
            var word = tokens.ExpectName("the name of a point");
            if (name is null && points.Count == 0 && tokens.Skip(":"))
            {
                name = word;
                continue;
            }

            Require(!points.Contains(word.Text), Rule.Link, $"The link has {word.Text} twice.", word);
            Require(
                graph.Points.Contains(word.Text) || Claim(word),
                Rule.DuplicateName,
                $"'{word.Text}' is already the name of a link or a constant.",
                word
            );
            Require(
                graph.Links.Count < MostLinks && taken.Count <= MostLinks + MostPoints,
                Rule.TooLarge,
                $"There may be {MostLinks} links and {MostPoints} points.",
                word
            );
            points.Add(word.Text);
        }

        Require(
            name is not null || points.Count > 1,
            Rule.Link,
            "A link with fewer than two points needs a name, as in 'link block: B'."
        );
        Require(
            name is null || Claim(name),
            Rule.DuplicateName,
            $"'{name?.Text}' is already the name of a link, a point or a constant.",
            name
        );
        Require(graph.Links.Count < MostLinks, Rule.TooLarge, $"There may be {MostLinks} links.");
        graph.Links.Add(new(graph, name?.Text ?? points.Listed("-"), name is not null, points, keyword.Span));
    }

    private void ReadSlide()
    {
        var block = LinkNamed();
        tokens.Expect("on");
        var guide = LinkNamed();
        string both = $"{block} and {guide}";
        string loop = $"{both} already turn together, so this slide would close a loop of slides alone.";
        Require(!block.TurningWith.Contains(guide), Rule.Joint, loop);
        bool hasPin = block.Pins.Count + guide.Pins.Count > 0;
        Require(hasPin, Rule.Joint, $"One of {both} needs a revolute joint.");
        double direction = tokens.Skip("at") ? Constant(1, "an angle", isAngle: true)[0] : 0;
        graph.Slides.Add(new(block, guide, direction));
    }

    private void ReadGear()
    {
        var (driver, follower) = (LinkNamed(), LinkNamed());
        var carrier = graph.Links.Find(link => link.IsPinnedTo(driver) && link.IsPinnedTo(follower));
        Require(
            carrier is not null && driver != follower,
            Rule.Joint,
            $"A gear pair needs a third link on which both {driver} and {follower} have a pivot."
        );
        Require(graph.Gears.Count < MostLinks, Rule.TooLarge, $"There may be {MostLinks} gear pairs.");
        double? ratio = tokens.Skip("ratio") ? Constant(1, "a number")[0] : null;
        Require(ratio != 0, Rule.Joint, "A gear ratio differs from 0.");
        graph.Gears.Add(new(driver, follower, carrier!, ratio));
    }

    private void ReadPort()
    {
        var name = tokens.ExpectName("a name for the variable");
        tokens.Expect(":");
        var link = LinkNamed();
        Require(Claim(name), Rule.DuplicateName, $"'{name.Text}' is already a name.", name);
        var slide = link == graph.Ground ? null : graph.Slides.Find(slide => slide.Block == link);
        var turning = link.TurningWith;
        bool moves = slide is not null || !turning.Contains(graph.Ground);
        Require(moves, Rule.Variables, $"{link} cannot turn, and is not the block of a slide.");
        bool isInput = graph.Inputs.Exists(input =>
            input.Slide == slide && (slide is not null || turning.Contains(input.Link))
        );
        Require(!isInput, Rule.Variables, $"The motion of {link} is already an input.");
        (keyword.Text == "input" ? graph.Inputs : graph.Outputs).Add(new(name.Text, link, slide, keyword.Span));
        PortLimits.Check(graph.Inputs.Count, graph.Outputs.Count, keyword.Span);
    }

    private void ReadSketch()
    {
        do
        {
            var point = tokens.ExpectName("the name of a point");
            Require(
                graph.Points.Contains(point.Text),
                Rule.UnknownName,
                $"Unknown point '{point.Text}'.{Spelling.Suggest(point.Text, graph.Points)}",
                point
            );
            Require(!graph.Sketch.ContainsKey(point.Text), Rule.Sketch, $"{point.Text} is sketched twice.", point);
            tokens.Expect("=");
            double[] place = Constant(2, "a place such as (3, 4)");
            graph.Sketch[point.Text] = new Complex(place[0], place[1]);
        } while (tokens.Skip(","));
    }

    private bool Claim(Token name) => taken.Add(name.Text);

    // By its own name, or by two of its points with a hyphen between them.
    private Link LinkNamed()
    {
        List<Token> words = [tokens.ExpectName("the name of a link")];
        while (tokens.Skip("-"))
        {
            words.Add(tokens.ExpectName("the name of a point"));
        }

        string name = words.Listed(word => word.Text, "-");
        bool Fits(Link link) =>
            words.Count == 1 ? link.Name == name : words.TrueForAll(word => link.Points.Contains(word.Text));
        return graph.Links.Find(Fits)
            ?? throw Rule.UnknownName.At(
                words[0].Span,
                $"Unknown link '{name}'. The links are {graph.Links.Listed()}."
            );
    }
}
