namespace Kinematics.Tasks.Files.Tables;

/// <summary>Numbers at the top of a table that are no data: counts, the numbers of columns, and titles.</summary>
internal static partial class FirstRows
{
    /// <summary>A first step this many times the longest other one does not belong to the curve.</summary>
    private const double Leap = 3;

    /// <summary>Takes from the data the header ",0,1" that pandas writes over its index and unnamed columns.</summary>
    public static Row? TakeNumberedHeader(List<Row> data)
    {
        var first = data[0];
        bool headsIndex = first[0].IsEmpty && data.Count > 1 && data[1][0].IsNumber;
        if (!headsIndex || first.Width < 3 || !CountsColumns(first, from: 1))
        {
            return null;
        }

        data.RemoveAt(0);
        return first;
    }

    /// <summary>Takes from the data a first row such as "6" or "6 points", which counts the others.</summary>
    /// <exception cref="InputException">The count is wrong.</exception>
    public static void TakeCount(Layout layout)
    {
        var first = layout.Data[0];
        int others = layout.Data.Count - 1;
        var count = Count().Match(first.Text);
        if (!count.Success || others == 0 || layout.Data[1].Numbers < 2)
        {
            return;
        }

        if (Cell.Of(count.Groups["count"].Value).Roughly != others)
        {
            throw layout.Sheet.Fault(
                first,
                $"{first.Quoted} is too little for a row, and as a count it is wrong: "
                    + $"{others} rows follow. If no value or row is missing, {layout.HowToSkip(first.Line)}."
            );
        }

        layout.Data.RemoveAt(0);
    }

    /// <param name="layout">A table whose header, if any, does not name all of the task's columns.</param>
    /// <param name="hasHeader">Whether the row above the data is plainly a header, and no title.</param>
    /// <exception cref="InputException">The first row may be something else than data.</exception>
    public static void RefuseDoubts(Layout layout, bool hasHeader)
    {
        var data = layout.Data;
        var first = data[0];
        if (data.Take(2).FirstOrDefault(Remarks.IsCommonFactor) is { } factor)
        {
            throw layout.Sheet.Fault(
                factor,
                $"{factor.Quoted} is a factor of all the numbers below it. "
                    + "Save the numbers in full, as MATLAB's writematrix does."
            );
        }

        if (hasHeader)
        {
            return;
        }

        RefuseTitle(layout);
        if (data.Count < 4 || !first.Filled.All(cell => cell.IsNumber && double.IsInteger(cell.Roughly)))
        {
            return;
        }

        int others = data.Count - 1;
        bool isApart = IsApart(data);
        bool isWrittenOtherwise =
            !first.Filled.Any(HasDecimals) && data.Skip(1).All(row => row.Filled.All(HasDecimals));
        const string IfData = "If it is data, put a header above it.";
        bool addsUp = first.Width == 2 && first[0].Roughly + first[1].Roughly == others;
        if (isApart && addsUp && first.Filled.All(cell => cell.Roughly > 1))
        {
            throw layout.Sheet.Fault(
                first,
                $"{first.Quoted} seems to count two lists of points, as in Lednicer's airfoil "
                    + $"files. Remove it, and join the lists so that they run once along the curve. {IfData}"
            );
        }

        bool countsRows = first[0].Roughly == others && (isApart || isWrittenOtherwise);

        // 0 and 1 are too common a first row to be doubted for their spelling alone.
        bool countsColumns = CountsColumns(first, from: 0) && isWrittenOtherwise && (isApart || first.Width > 2);
        if (countsRows || countsColumns)
        {
            string purpose = countsRows ? "count the rows" : "number the columns";
            throw layout.Sheet.Fault(
                first,
                $"{first.Quoted} may {purpose}. If it does, {layout.HowToSkip(first.Line)}. {IfData}"
            );
        }
    }

    // A title such as "NACA 2412" looks like a faulty row, so it is not passed over unasked.
    private static void RefuseTitle(Layout layout)
    {
        var model = layout.Data.FindLast(row => row.Numbers > 1);
        bool isAligned = layout.Sheet.Separator == Sheet.Aligned;
        bool MayBeTitle(Row row) =>
            model is not null
            && model[0].IsNumber
            && row[0].IsText
            && !Numerals.IsGap(row[0].Text)
            && (row.Numbers < 2 || (isAligned && row.Width != model.Width));
        if (layout.Data.TakeWhile(MayBeTitle).LastOrDefault() is { } last)
        {
            var first = layout.Data[0];
            throw layout.Sheet.Fault(
                first,
                $"{first[0].Quoted} stands where the rows below have a number. "
                    + $"If {first.Quoted} is a title, {layout.HowToSkip(last.Line)}."
            );
        }
    }

    private static bool HasDecimals(Cell cell) => cell.Text.AsSpan().ContainsAny('.', ',');

    private static bool CountsColumns(Row row, int from) =>
        Enumerable.Range(from, row.Width - from).All(place => row[place].Text == $"{place - from}");

    /// <summary>Whether an empty line or a leap parts the first row from the others.</summary>
    private static bool IsApart(List<Row> data)
    {
        static double Step(Row from, Row to) =>
            double.Hypot(to[0].Roughly - from[0].Roughly, to[1].Roughly - from[1].Roughly);
        var steps = data.Zip(data.Skip(1), Step);
        bool hasGap = data[1].Line - data[0].Line > data[2].Line - data[1].Line;
        return hasGap || steps.First() > Leap * steps.Skip(1).Max();
    }

    [GeneratedRegex(
        @"^((n|np|npts|count|rows|(n|num|number of)[ _]?points|points|punkte|anzahl) ?[:=]? ?)?"
            + @"(?<count>[0-9]{1,9})\.?( (points|pts|poses|rows|vertices|punkte))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Count();
}
