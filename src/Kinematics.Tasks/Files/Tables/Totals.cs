namespace Kinematics.Tasks.Files.Tables;

/// <summary>Finds rows that sum up the others, by their labels, their formulas or their numbers.</summary>
/// <param name="layout">The table.</param>
/// <param name="places">The columns that every target has.</param>
/// <param name="mark">The decimal mark.</param>
internal sealed partial class Totals(Layout layout, int[] places, char mark)
{
    /// <summary>With fewer rows above it, a row is too often their sum by chance, as 3 is of 0, 1 and 2.</summary>
    private const int FewestSummed = 4;

    /// <summary>Figures such as a sum, a mean, a least and a greatest fill no more rows than this.</summary>
    private const int MostRows = 8;

    private const string Sums =
        "(grand |sub ?|column )?totals?|totale|totaal|totalt|sums?|(gesamt|zwischen)?summe"
        + "|gesamt|ergebnis|somme|suma|somma|soma|summa|razem|celkem|toplam|итого?|всего|сумма|合計|合计|总计|総計|합계|σ|∑";

    private const string Means =
        "means?|averages?|avg|median|centroid|mittel(wert)?|durchschnitt|moyenne|m[eé]dia"
        + "|promedio|gemiddelde?|średnia|среднее|平均值?|평균";

    private const string Spreads = @"count|anzahl|std|std?\.? ?dev|sd|standard deviation|variance|range|tolerance";

    private readonly List<Row> data = layout.Data;

    /// <exception cref="InputException">A row is one of totals, or may be.</exception>
    public void Refuse()
    {
        RefuseByLabel();

        // Where all rows are computed alike, each is a target: the mean of its own trials, say.
        var computed = data.FindAll(row => places.Any(place => row[place].Origin == CellOrigin.Total));
        if (computed.Count > 0 && computed.Count < data.Count)
        {
            throw layout.Sheet.Fault(
                computed[0],
                "This is a row of totals or means, which is no target. "
                    + "Delete it, or in an Excel table switch off Total Row."
            );
        }

        for (int k = Math.Max(2, data.Count - MostRows); k < data.Count; k++)
        {
            if (FigureOf(k) is { } figure)
            {
                throw layout.Sheet.Fault(
                    data[k],
                    $"{data[k].Quoted} holds the {figure} of the rows above it. "
                        + "Delete this row of totals. If it is a target after all, "
                        + "give it a label such as P1 after its last number."
                );
            }
        }

        RefuseWordsAmongNumbers();
    }

    private static bool LabelsTotals(Cell cell) => cell.IsText && Label().IsMatch(cell.Text);

    private double Value(Row row, int place) => row[place].WithMark(mark);

    // Where most rows have such a label, it tells how each was measured.
    private void RefuseByLabel()
    {
        var labelled = data.FindAll(row => row.Cells.Any(LabelsTotals));
        if (labelled.Count == 0 || labelled.Count == data.Count)
        {
            return;
        }

        bool endTheTable = labelled[0] == data[^labelled.Count];
        if (endTheTable || 2 * labelled.Count <= data.Count)
        {
            throw layout.Sheet.Fault(
                labelled[0],
                $"{labelled[0].Cells.First(LabelsTotals).Quoted} labels a row of totals or the like, which is no "
                    + "target. Delete the row, or if it is a target, give it a label such as P1."
            );
        }
    }

    // Above or below rows that are numbered, a word in any language marks a row of another kind.
    private void RefuseWordsAmongNumbers()
    {
        int place = places.Min() - 1;
        var numbered = place < 0 ? [] : data.FindAll(row => row[place].IsNumber);
        var numbers = numbered.ConvertAll(row => row[place].Roughly);
        bool counts = numbers.Count > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
        bool IsOdd(Row row) =>
            (row.Line < numbered[0].Line || row.Line > numbered[^1].Line)
            && row.Numbers > 0
            && row[place].IsText
            && !PlaceName().IsMatch(row[place].Text);
        if (counts && data.Find(IsOdd) is { } odd)
        {
            throw layout.Sheet.Fault(
                odd,
                $"{odd[place].Quoted} stands among numbered rows, so this may be a row of totals or "
                    + "the like. Delete the row, or if it is a target, give it a label such as P1."
            );
        }
    }

    /// <summary>What a row is of those above it in every column, or null.</summary>
    private string? FigureOf(int index)
    {
        var row = data[index];
        var above = data.Take(index);
        IEnumerable<double> Above(int place) => above.Select(other => Value(other, place));
        bool Is(Func<IEnumerable<double>, double> figure) =>
            places.All(place => Math.Abs(figure(Above(place)) - Value(row, place)) <= Rounding(row[place]));

        var labels = row.Cells.Index().Where(cell => cell.Item.IsText).ToList();
        if (labels.Exists(label => Extreme().IsMatch(label.Item.Text)))
        {
            return Is(Enumerable.Min) ? "least values"
                : Is(Enumerable.Max) ? "greatest values"
                : null;
        }

        // A closed curve may well return to a point that is its mean, or whose coordinates are its sums.
        bool hasLabels = !places.Contains(0);
        bool isNumbered =
            labels.Exists(label => label.Item.Text.Any(char.IsDigit))
            || (hasLabels && row[0].Roughly == data[index - 1][0].Roughly + 1);
        if (isNumbered || above.Any(other => places.All(place => Value(other, place) == Value(row, place))))
        {
            return null;
        }

        bool standsOut =
            labels.Exists(label => WordOfTotals().IsMatch(label.Item.Text))
            || (hasLabels && row[0].IsEmpty && above.All(other => !other[0].IsEmpty));
        if (!standsOut && index < FewestSummed)
        {
            return null;
        }

        bool isLast = index == data.Count - 1;
        bool hasOwnLabel =
            standsOut
            || labels.Exists(label =>
                label.Item.Text.Length > 1 && above.All(other => other[label.Index].Text != label.Item.Text)
            );
        if ((isLast || hasOwnLabel) && places.Count(place => Value(row, place) != 0) > 1 && Is(Enumerable.Sum))
        {
            return "sums";
        }

        return (standsOut || (isLast && hasOwnLabel)) && Is(Enumerable.Average) ? "means" : null;
    }

    /// <summary>How far a cell may be from what it shows. A whole number is taken as exact.</summary>
    private double Rounding(Cell cell)
    {
        const double Arithmetic = 1e-9;
        string digits = cell.Digits;
        int point = digits.IndexOf(mark);
        bool isRounded = point >= 0 && digits[(point + 1)..].All(char.IsAsciiDigit);
        double lastPlace = isRounded ? Math.Pow(10, point + 1 - digits.Length) : 0;
        return lastPlace / 2 + Arithmetic * Math.Abs(cell.Roughly);
    }

    [GeneratedRegex(
        $@"^(?>\W*)({Sums}|{Means}|{Spreads})( values?| général| general| of .*)?" + @"(?>[^\w(]*)(\(.*\)\W*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    /// <summary>In "total lift" such a word may name a target, so only the numbers tell.</summary>
    [GeneratedRegex($@"\b({Sums}|{Means})\b", RegexOptions.IgnoreCase)]
    private static partial Regex WordOfTotals();

    /// <summary>These may name the ends of a stroke, so again only the numbers tell.</summary>
    [GeneratedRegex(@"^(min|max)(imum|imo|\.)?( value)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Extreme();

    [GeneratedRegex(
        @"\d|^.$|start|end|home|first|last|initial|final|open|close|anfang|début|fin",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PlaceName();
}
