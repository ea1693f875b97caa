namespace Kinematics.Tasks.Jobs;

/// <summary>Reports the progress of one stage of some work as a part of the whole.</summary>
internal sealed class Stage(IProgress<double> whole, double from, double to) : IProgress<double>
{
    public static Stage? Of(IProgress<double>? whole, double from, double to) =>
        whole is null ? null : new Stage(whole, from, to);

    public void Report(double value) => whole.Report(double.Lerp(from, to, value));
}
