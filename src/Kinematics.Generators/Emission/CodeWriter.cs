using System.Globalization;
using System.Text;

namespace Kinematics.Generators.Emission;

/// <summary>Indented lines of C#, with line feeds on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

    /// <summary>A string literal that holds exactly this text.</summary>
    public static string Quote(string text) =>
        "\""
        + string.Concat(
            text.Select(c =>
                c switch
                {
                    '"' or '\\' => "\\" + c,
                    '\n' => "\\n",
                    < ' ' or > '~' => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
                    _ => c.ToString(),
                }
            )
        )
        + "\"";

    /// <summary>Text that stays text on one line of a doc comment.</summary>
    public static string Xml(string text) =>
        string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '&' => "&amp;",
                        '<' => "&lt;",
                        '>' => "&gt;",
                        _ when char.IsControl(c)
                                || char.IsSurrogate(c)
                                || char.IsSeparator(c)
                                || c >= '\uFFFE'
                                || char.GetUnicodeCategory(c) == UnicodeCategory.Format => " ",
                        _ => c.ToString(),
                    }
                )
            )
            .TrimEnd();

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
    }

    /// <summary>An empty line, unless a block has just begun.</summary>
    public void Gap()
    {
        if (!atBlockStart)
        {
            text.Append('\n');
            atBlockStart = true;
        }
    }

    public void Summary(string xml)
    {
        Gap();
        Line($"/// <summary>{xml}</summary>");
    }

    public void Block(string header, Action body, string open = "{", string close = "}")
    {
        Line(header);
        Line(open);
        (depth, atBlockStart) = (depth + 1, true);
        body();
        depth--;
        Line(close);
    }

    public override string ToString() => text.ToString();
}
