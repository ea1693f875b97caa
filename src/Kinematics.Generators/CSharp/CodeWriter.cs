namespace Kinematics.Generators.CSharp;

/// <summary>Indented lines of C#, with line feeds on every system.</summary>
internal sealed class CodeWriter
{
    private const int Indent = 4;

    private readonly StringBuilder text = new();
    private int depth;
    private bool needsGap;

    /// <summary>A string literal that holds exactly this text.</summary>
    public static string Quote(string text)
    {
        static string Escaped(char c) =>
            c switch
            {
                '"' or '\\' => "\\" + c,
                '\n' => "\\n",
                < ' ' or > '~' => $"\\u{(int)c:X4}",
                _ => $"{c}",
            };
        return $"\"{text.Listed(Escaped, "")}\"";
    }

    /// <summary>Text that stays text on one line of a doc comment.</summary>
    public static string Xml(string text)
    {
        static string Escaped(char c) =>
            c switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                _ when char.IsControl(c) || char.IsSurrogate(c) || char.IsSeparator(c) => " ",
                _ when c >= '\uFFFE' || char.GetUnicodeCategory(c) == UnicodeCategory.Format => " ",
                _ => $"{c}",
            };
        return text.Listed(Escaped, "").TrimEnd();
    }

    /// <summary>One line or several. An empty one is a <see cref="Gap"/>.</summary>
    public void Write(string lines)
    {
        foreach (string line in lines.Split('\n'))
        {
            if (line.Length > 0)
            {
                text.Append(' ', Indent * depth).Append(line).Append('\n');
            }
            else if (needsGap)
            {
                text.Append('\n');
            }

            needsGap = line.Length > 0;
        }
    }

    /// <summary>An empty line, unless there is one already or a block has just begun.</summary>
    public void Gap() => Write("");

    public void Summary(string xml) => Write($"\n/// <summary>{xml}</summary>");

    public void Block(string header, Action body, string open = "{", string close = "}")
    {
        Write($"{header}\n{open}");
        needsGap = false;
        depth++;
        body();
        depth--;
        Write(close);
    }

    public void Block(string header, IEnumerable<string> lines, string open = "{", string close = "}") =>
        Block(header, () => lines.ToList().ForEach(Write), open, close);

    /// <summary>A collection expression with an item on each line.</summary>
    public void List(string header, IEnumerable<string> items, string end) =>
        Block(header, items.Select(item => item + ","), "[", "]" + end);

    public override string ToString() => text.ToString();
}
