namespace Kinematics.Tasks.Files.Tables;

/// <summary>Rows that begin with #, % or //. Most are comments, but a label such as "#3 hole" begins so too.</summary>
internal static partial class MarkedRows
{
    /// <summary>A row's mark, as <see cref="Row.Mark"/> has it, and the rest. An error such as #N/A has none.</summary>
    public static (string Mark, string Text) Split(string row)
    {
        if (Mark().Match(row) is not { Success: true } mark)
        {
            return ("", row);
        }

        string rest = row[mark.Length..];
        return (mark.Value.TrimStart() + (rest.StartsWith(' ') ? " " : ""), rest);
    }

    public static bool MayBeLabel(string mark, string text) => mark is "#" or "%" || BeginsWithDigit(text.TrimStart());

    /// <summary>Moves the comments that are labelled data among the rows.</summary>
    /// <exception cref="InputException">A row may be either.</exception>
    public static void RestoreLabelled(Sheet sheet)
    {
        var labelled = Labelled(sheet).ToHashSet();
        if (labelled.Count == 0)
        {
            return;
        }

        sheet.Comments.RemoveAll(labelled.Contains);
        sheet.Rows.AddRange(labelled.Select(WithMarkInLabel));
        sheet.Rows.Sort((one, other) => one.Line.CompareTo(other.Line));
    }

    private static Row WithMarkInLabel(Row row) =>
        new(row.Line, [Cell.Label(row.Mark + row[0].Text), .. row.Cells[1..]]);

    private static bool BeginsWithDigit(string text) => text is [>= '0' and <= '9', ..];

    private static List<Row> Labelled(Sheet sheet)
    {
        static int Values(Row row) => row.Cells.Skip(1).Count(cell => cell.IsNumber);
        var data = sheet.Rows.FindAll(row => row.Numbers > 1);
        if (data.Count == 0)
        {
            return sheet.Comments.FindAll(row => row.Mark is "#" or "%" && Values(row) > 1);
        }

        // Where all rows begin with a digit, "#3" is such a row that is commented out. "#3 hole" may not be.
        bool areNumbers = data.TrueForAll(row => row[0].IsNumber);
        bool beginWithDigits = data.TrueForAll(row => row[0].IsNumber || BeginsWithDigit(row[0].Text));
        bool IsLikeOthers(Row row) => beginWithDigits && (!areNumbers || row[0].IsNumber || Values(row) < 2);

        // Aligned text parts the words of a comment too, so a number among them shows nothing.
        bool IsLikeData(Row row) =>
            sheet.Separator == Sheet.Aligned
                ? Enumerable.Range(1, row.Width).Any(place => row[place].IsNumber && row[place + 1].IsNumber)
                : Values(row) > 0;
        int header = sheet.Rows.FindLast(row => row.Line < data[0].Line && row.Width > 1)?.Line ?? 0;
        var numbered = sheet.Comments.FindAll(row =>
            row.Line > header
            && row.Mark.TrimEnd() is "#" or "%"
            && BeginsWithDigit(row[0].Text)
            && IsLikeData(row)
            && !IsLikeOthers(row)
        );

        bool othersBeginSo = data.Exists(row => BeginsWithDigit(row[0].Text));
        if (numbered.Find(row => othersBeginSo || row.Mark.EndsWith(' ')) is { } doubtful)
        {
            string mark = doubtful.Mark.TrimEnd();
            throw sheet.Fault(
                doubtful,
                $"{WithMarkInLabel(doubtful)[0].Quoted} may be a label or begin a comment. "
                    + $"Remove the {mark} to read the row, or write {mark}{mark} to leave it out."
            );
        }

        return numbered;
    }

    [GeneratedRegex(
        @"^\s*(#(?!(?:[\p{Lu}/0.¡¿]{2,}[!?]?|#{3,})\s*[,;\t ]\s*[-+#0-9""]" + @"|[\p{Lu}/0.¡¿]{2,}[!?])#*|%+|//)"
    )]
    private static partial Regex Mark();
}
