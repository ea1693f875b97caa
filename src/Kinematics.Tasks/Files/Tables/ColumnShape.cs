namespace Kinematics.Tasks.Files.Tables;

/// <summary>How the numbers of a column run, which tells what it may be where its heading does not.</summary>
internal sealed class ColumnShape(Layout layout, int place)
{
    /// <summary>
    /// A column is flat if it varies by less than this share of a curve's size: an export's rounding.
    /// </summary>
    private const double Flatness = 1e-4;

    /// <summary>Steps are even within this share of their size. Times of frames are rounded to milliseconds.</summary>
    private const double Evenness = 0.05;

    private readonly double[] values = [.. layout.Data.Select(row => row[place].Roughly).Where(double.IsFinite)];

    public double Extent => values.Length == 0 ? 0 : values.Max() - values.Min();

    /// <summary>Whether it keeps rising or keeps falling, as a timing must.</summary>
    public bool IsMonotonic => values.Length > 1 && (Steps.All(step => step > 0) || Steps.All(step => step < 0));

    /// <summary>Whether it rises by even steps, as the time or the number of a frame does.</summary>
    public bool RisesEvenly
    {
        get
        {
            double mean = Extent / (values.Length - 1);
            return mean > 0 && Steps.All(step => Math.Abs(step - mean) <= Evenness * mean);
        }
    }

    /// <summary>Whether it counts up by ones.</summary>
    public bool IsCounter => values.Length > 1 && double.IsInteger(values[0]) && Steps.All(step => step == 1);

    private IEnumerable<double> Steps => values.Zip(values.Skip(1), (one, next) => next - one);

    public bool IsFlatBeside(double size) => values.Length > 0 && Extent <= Flatness * size;
}
