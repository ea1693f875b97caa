using System.Text.RegularExpressions;

namespace Kinematics.Cli.Files.Tables;

/// <summary>Finds rows that sum up the others, by their formulas, their labels or their numbers.</summary>
internal static partial class Totals
{
    /// <summary>With fewer rows above it, a row is too often their sum by chance, as 3 is of 0, 1 and 2.</summary>
    private const int FewestSummed = 4;

    /// <summary>Figures such as a sum, a mean, a least and a greatest fill no more rows than this at the end.</summary>
    private const int MostRows = 8;

    private const string Sums = "(grand |sub ?)?totals?|totale|totaal|totalt|sums?|(gesamt|zwischen)?summe|gesamt|ergebnis"
        + "|somme|suma|somma|soma|summa|razem|celkem|toplam|итого?|всего|сумма|合計|合计|总计|総計|합계|σ|∑";

    private const string Means = "means?|averages?|avg|median|mittel(wert)?|durchschnitt|moyenne|m[eé]dia|promedio"
        + "|gemiddelde?|średnia|среднее|平均值?|평균|count|anzahl|std|st ?dev|std dev|sd|standard deviation|variance";

    /// <exception cref="InputException">A row is one of totals.</exception>
    public static void Refuse(Sheet sheet, List<Row> data, int[] places, char mark)
    {
        // Where most rows are labelled or computed alike, each is a target: the mean of its own trials, say.
        bool AreFew(List<Row> rows) => rows.Count > 0 && 2 * rows.Count < data.Count;
        var labelled = data.FindAll(row => LabelOfTotals(row) is not null);
        if (labelled.Count == 1 || AreFew(labelled) || (labelled.Count > 0 && labelled.Count < data.Count && labelled[0] == data[^labelled.Count]))
        {
            throw sheet.Fault(labelled[0].Line, $"{LabelOfTotals(labelled[0])} labels a row of totals or means, which is "
                + "no target. Delete the row, or if it is a target, give it another label.");
        }

        var computed = data.FindAll(row => places.Any(place => row[place].Origin == CellOrigin.Total));
        if (computed.Count > 0 && computed.Count < data.Count)
        {
            throw sheet.Fault(computed[0].Line, "This is a row of totals or means, which is no target. "
                + "Delete it, or in an Excel table switch off Total Row.");
        }

        for (int k = Math.Max(2, data.Count - MostRows); k < data.Count; k++)
        {
            if (FigureOf(data, k, places, mark) is { } figure)
            {
                throw sheet.Fault(data[k].Line, $"{data[k].Quoted} holds the {figure} of the rows above it. "
                    + "Delete this row of totals. If it is a target after all, give it a label such as P1.");
            }
        }
    }

    private static string? LabelOfTotals(Row row) =>
        row.Cells.FirstOrDefault(cell => cell.IsText && Label().IsMatch(cell.Text)) is { Text: not null } label ? label.Quoted : null;

    /// <summary>What a row is of those above it in every column, or null.</summary>
    private static string? FigureOf(List<Row> data, int index, int[] places, char mark)
    {
        var row = data[index];
        double Value(Cell cell) => mark == '.' ? cell.WithPoint : cell.WithComma;
        IEnumerable<double> Above(int place) => data.Take(index).Select(other => Value(other[place]));
        bool Is(Func<IEnumerable<double>, double> figure) =>
            places.All(place => Math.Abs(figure(Above(place)) - Value(row[place])) <= Rounding(row[place], mark));

        var labels = row.Cells.Index().Where(cell => cell.Item.IsText).ToList();
        if (labels.Exists(label => Extreme().IsMatch(label.Item.Text)))
        {
            return Is(Enumerable.Min) ? "least values" : Is(Enumerable.Max) ? "greatest values" : null;
        }

        // A closed curve may well return to a point that is its mean, or whose coordinates are its sums.
        bool isNumbered = labels.Exists(label => label.Item.Text.Any(char.IsDigit))
            || (!places.Contains(0) && row[0].IsNumber && row[0].Roughly == data[index - 1][0].Roughly + 1);
        bool Repeats() => data.Take(index).Any(other => places.All(place => Value(other[place]) == Value(row[place])));
        if (isNumbered || index < FewestSummed || Repeats())
        {
            return null;
        }

        bool isLast = index == data.Count - 1;
        bool hasOwnLabel = labels.Exists(label => label.Item.Text.Length > 1
            && data.Take(index).All(other => other[label.Index].Text != label.Item.Text));
        if ((isLast || hasOwnLabel) && places.Count(place => Value(row[place]) != 0) > 1 && Is(Enumerable.Sum))
        {
            return "sums";
        }

        return isLast && hasOwnLabel && Is(Enumerable.Average) ? "means" : null;
    }

    /// <summary>How far a cell may be from what it shows. A whole number is taken as exact.</summary>
    private static double Rounding(Cell cell, char mark)
    {
        const double Arithmetic = 1e-9;
        string digits = cell.Digits;
        int point = digits.IndexOf(mark);
        bool isRounded = point >= 0 && digits[(point + 1)..].All(char.IsAsciiDigit);
        double lastPlace = isRounded ? Math.Pow(10, point + 1 - digits.Length) : 0;
        return lastPlace / 2 + Arithmetic * Math.Abs(cell.Roughly);
    }

    [GeneratedRegex($@"^\W*({Sums}|{Means})( values?| général| general| of .*)?\W*(\(.*\)\W*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    /// <summary>These may also name the ends of a stroke, so only the numbers tell.</summary>
    [GeneratedRegex(@"^\W*(min|max)(imum|imo|\.)?( value)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Extreme();
}
