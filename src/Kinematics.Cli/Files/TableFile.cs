using System.Globalization;
using nietras.SeparatedValues;

namespace Kinematics.Cli.Files;

/// <summary>A function's table: two columns of numbers, with or without a header. No row is passed over unless it is empty.</summary>
internal static class TableFile
{
    public static (List<double> X, List<double> Y, List<int> Lines) Read(string path)
    {
        string text = TextFile.Read(path);
        char separator = text.Contains('\t', StringComparison.Ordinal) ? '\t' : text.Contains(';', StringComparison.Ordinal) ? ';' : ',';
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All };
        var (x, y, lines) = (new List<double>(), new List<double>(), new List<int>());
        var (first, swapped) = (true, false);
        try
        {
            using var reader = options.FromText(text);
            foreach (var row in reader)
            {
                string[] cells = row[..].ToStringsArray();
                int line = row.LineNumberFrom;
                if (cells.All(string.IsNullOrWhiteSpace))
                {
                    continue;
                }

                if (cells.Length != 2)
                {
                    throw new InputException($"{path}({line}): error: A row has two columns, x and y, but this one has {cells.Length}.");
                }

                if (first && cells.All(cell => cell.Length > 0 && char.IsLetter(cell[0]) && Number(cell) is null))
                {
                    swapped = cells[0].Equals("y", StringComparison.OrdinalIgnoreCase) || cells[1].Equals("x", StringComparison.OrdinalIgnoreCase);
                }
                else
                {
                    x.Add(Cell(cells[swapped ? 1 : 0], "x", path, line));
                    y.Add(Cell(cells[swapped ? 0 : 1], "y", path, line));
                    lines.Add(line);
                }

                first = false;
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw new InputException($"{path}: error: The file is not a table. Look for a quote that is not closed.");
        }

        return (x, y, lines);
    }

    private static double? Number(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static double Cell(string cell, string column, string path, int line) => Number(cell) is { } value && double.IsFinite(value) ? value
        : throw new InputException($"{path}({line}): error: " + (cell.Length == 0
            ? $"{column} is missing."
            : $"{column} is '{cell[..Math.Min(cell.Length, 40)]}', which is not a finite number with a decimal point."));
}
