using System.Numerics;
using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Topology;

/// <summary>The text of a spec of links and joints to its graph.</summary>
internal sealed class GraphReader
{
    private const int MostLinks = 16,
        MostPoints = 40;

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

    private readonly LinkGraph graph = new();
    private readonly HashSet<string> taken = ["pi"];

    /// <summary>A spec with a ground line is one of links and joints.</summary>
    public static bool Fits(string text) =>
        text.Length <= Limits.Characters
        && SpecParser.Lines(text).Any(line => new TokenStream(line, 1).Current.Text == "ground");

    /// <exception cref="SpecException">At the first fault, since later ones would mostly follow from it.</exception>
    public static LinkGraph Read(string text)
    {
        var reader = new GraphReader();
        var lines = SpecParser
            .Lines(text)
            .Select((line, k) => new TokenStream(line, k + 1))
            .Where(tokens => tokens.Current.Kind != TokenKind.End)
            .ToList();
        Require(
            lines[0].Current.Text == "mechanism",
            Rule.Header,
            lines[0].Current,
            "A spec starts with 'mechanism' and a name."
        );
        foreach (var tokens in lines.OrderBy(tokens => Array.IndexOf(Keywords, tokens.Current.Text)).ToList())
        {
            reader.ReadStatement(tokens.Take(), tokens);
            tokens.ExpectEnd();
        }

        var graph = reader.graph;
        Require(
            graph.Inputs.Count > 0 && graph.Output is not null,
            Rule.Variables,
            graph.Name,
            "A mechanism needs an input and an output, such as 'input phi: crank'."
        );
        string unsketched = string.Join(", ", graph.Points.Except(graph.Sketch.Keys));
        Require(
            graph.Sketch.Count == 0 || unsketched.Length == 0,
            Rule.Sketch,
            graph.Name,
            $"The sketch lacks {unsketched}. Sketch every point, or none."
        );
        Require(
            graph.Sketch.Count == 0 || graph.Gears.TrueForAll(gear => gear.Ratio is not null),
            Rule.Sketch,
            graph.Name,
            "With a sketch, every gear pair needs its 'ratio'."
        );
        return graph;
    }

    private static void Require(bool holds, Rule rule, Token place, string message)
    {
        if (!holds)
        {
            throw new SpecException(rule, place.Span, message);
        }
    }

    private static double[] Constant(TokenStream tokens, int size, string what, bool isAngle = false)
    {
        var (syntax, binder) = (new ExpressionParser(tokens).Parse(), new ExpressionBinder(new ExprPool()));
        double[] values = [.. binder.Bind(syntax).Components.Select(component => component.Value)];
        return values.Length != size || !values.All(value => Math.Abs(value) < 1e30)
                ? throw new SpecException(Rule.Shape, syntax.Span, $"Expected {what}.")
            : isAngle && !binder.SawDegrees && Math.Abs(values[0]) > 2 * Math.PI
                ? throw new SpecException(
                    Rule.Default,
                    syntax.Span,
                    "This angle is in radians. Write 'deg' after each number of degrees."
                )
            : values;
    }

    private void ReadStatement(Token keyword, TokenStream tokens)
    {
        switch (keyword.Text)
        {
            case "mechanism":
                Require(
                    graph.Name is null,
                    Rule.Header,
                    keyword,
                    "A spec holds one mechanism. Give the other its own file."
                );
                graph.Name = tokens.ExpectName("the mechanism's name");
                break;
            case "ground" or "link":
                ReadLink(keyword, tokens);
                break;
            case "slide":
                var block = LinkNamed(tokens);
                tokens.Expect("on");
                var guide = LinkNamed(tokens);
                Require(
                    !graph.TurningWith(block).Contains(guide),
                    Rule.Joint,
                    keyword,
                    $"{block.Name} and {guide.Name} already turn together, so this slide would close a loop of slides alone."
                );
                Require(
                    graph.PinsOf(block).Count + graph.PinsOf(guide).Count > 0,
                    Rule.Joint,
                    keyword,
                    $"One of {block.Name} and {guide.Name} needs a revolute joint."
                );
                graph.Slides.Add(
                    new Slide(
                        block,
                        guide,
                        tokens.Skip("at") ? Constant(tokens, 1, "an angle", isAngle: true)[0] : 0,
                        keyword.Span
                    )
                );
                break;
            case "gear":
                ReadGear(keyword, tokens);
                break;
            case "input" or "output":
                ReadPort(keyword, tokens);
                break;
            case "sketch":
                ReadSketch(tokens);
                break;
            default:
                throw new SpecException(
                    Rule.UnknownStatement,
                    keyword.Span,
                    $"A spec with a 'ground' line has only links and joints, and no '{keyword.Text}'.{Spelling.Suggest(keyword.Text, Keywords)} "
                        + "To add formulas, take this line out, and add it to what 'kin derive --format core' prints."
                );
        }
    }

    private void ReadLink(Token keyword, TokenStream tokens)
    {
        bool isGround = keyword.Text == "ground";
        Require(
            !isGround || graph.Links.Count == 0,
            Rule.Link,
            keyword,
            "There is one ground. List all its points on one line."
        );
        var (name, points) = (isGround ? keyword : null, new List<Token>());
        while (tokens.Current.Kind != TokenKind.End)
        {
            var word = tokens.ExpectName("the name of a point");
            if (name is null && points.Count == 0 && tokens.Skip(":"))
            {
                name = word;
                continue;
            }

            Require(
                points.TrueForAll(point => point.Text != word.Text),
                Rule.Link,
                word,
                $"The link has {word.Text} twice."
            );
            Require(
                graph.Points.Contains(word.Text) || Claim(word),
                Rule.DuplicateName,
                word,
                $"'{word.Text}' is already the name of a link or a constant."
            );
            Require(
                graph.Links.Count < MostLinks && taken.Count <= MostLinks + MostPoints,
                Rule.TooLarge,
                word,
                $"There may be {MostLinks} links and {MostPoints} points."
            );
            points.Add(word);
        }

        Require(
            name is not null || points.Count > 1,
            Rule.Link,
            keyword,
            "A link with fewer than two points needs a name, as in 'link block: B'."
        );
        Require(
            name is null || Claim(name),
            Rule.DuplicateName,
            name ?? keyword,
            $"'{name?.Text}' is already the name of a link, a point or a constant."
        );
        Require(graph.Links.Count < MostLinks, Rule.TooLarge, keyword, $"There may be {MostLinks} links.");
        graph.Links.Add(
            new Link(
                name?.Text ?? string.Join("-", points.Select(point => point.Text)),
                name is not null,
                points.ConvertAll(point => point.Text),
                keyword.Span
            )
        );
    }

    private void ReadGear(Token keyword, TokenStream tokens)
    {
        var (driver, follower) = (LinkNamed(tokens), LinkNamed(tokens));
        bool Holds(Link carrier, Link wheel) => carrier != wheel && carrier.Points.Intersect(wheel.Points).Any();
        var carrier =
            driver == follower ? null : graph.Links.Find(link => Holds(link, driver) && Holds(link, follower));
        Require(
            carrier is not null,
            Rule.Joint,
            keyword,
            $"A gear pair needs a third link on which both {driver.Name} and {follower.Name} have a pivot."
        );
        Require(graph.Gears.Count < MostLinks, Rule.TooLarge, keyword, $"There may be {MostLinks} gear pairs.");
        double? ratio = tokens.Skip("ratio") ? Constant(tokens, 1, "a number")[0] : null;
        Require(ratio != 0, Rule.Joint, keyword, "A gear ratio differs from 0.");
        graph.Gears.Add(new Gear(driver, follower, carrier!, ratio));
    }

    private void ReadPort(Token keyword, TokenStream tokens)
    {
        var name = tokens.ExpectName("a name for the variable");
        tokens.Expect(":");
        var link = LinkNamed(tokens);
        Require(Claim(name), Rule.DuplicateName, name, $"'{name.Text}' is already a name.");
        var port = new Port(
            name.Text,
            link,
            link == graph.Ground ? null : graph.Slides.Find(slide => slide.Block == link),
            keyword.Span
        );
        Require(
            port.Slide is not null || !graph.TurningWith(graph.Ground).Contains(link),
            Rule.Variables,
            keyword,
            $"{link.Name} cannot turn, and is not the block of a slide."
        );
        Require(
            graph.Inputs.TrueForAll(input =>
                input.Slide != port.Slide || (port.Slide is null && !graph.TurningWith(input.Link).Contains(link))
            ),
            Rule.Variables,
            keyword,
            $"The motion of {link.Name} is already an input."
        );
        Require(
            keyword.Text == "input" ? graph.Inputs.Count < 2 : graph.Output is null,
            Rule.Variables,
            keyword,
            "A mechanism has one or two inputs, and one output."
        );
        if (keyword.Text == "input")
        {
            graph.Inputs.Add(port);
        }
        else
        {
            graph.Output = port;
        }
    }

    private void ReadSketch(TokenStream tokens)
    {
        do
        {
            var point = tokens.ExpectName("the name of a point");
            Require(
                graph.Points.Contains(point.Text),
                Rule.UnknownName,
                point,
                $"Unknown point '{point.Text}'.{Spelling.Suggest(point.Text, graph.Points)}"
            );
            Require(!graph.Sketch.ContainsKey(point.Text), Rule.Sketch, point, $"{point.Text} is sketched twice.");
            tokens.Expect("=");
            double[] place = Constant(tokens, 2, "a place such as (3, 4)");
            graph.Sketch[point.Text] = new Complex(place[0], place[1]);
        } while (tokens.Skip(","));
    }

    private bool Claim(Token name) => taken.Add(name.Text);

    // By its own name, or by two of its points with a hyphen between them.
    private Link LinkNamed(TokenStream tokens)
    {
        List<Token> words = [tokens.ExpectName("the name of a link")];
        while (tokens.Skip("-"))
        {
            words.Add(tokens.ExpectName("the name of a point"));
        }

        string name = string.Join("-", words.Select(word => word.Text));
        return graph.Links.Find(link =>
            words.Count == 1 ? link.Name == name : words.TrueForAll(word => link.Points.Contains(word.Text))
        )
            ?? throw new SpecException(
                Rule.UnknownName,
                words[0].Span,
                $"Unknown link '{name}'. The links are {LinkGraph.Names(graph.Links)}."
            );
    }
}
