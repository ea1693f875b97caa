namespace Kinematics.Cli.Terminal;

internal sealed class DwellText(Screen screen, TaskResult result) : DesignText<DwellRecord>(screen, result)
{
    protected override void AddRows(Summary<DwellRecord> summary)
    {
        summary.Starts(Info.AllVariables());
        summary.Gap();
        summary.Figure("ripple", Output, d => d.Ripple);
        summary.Figure("stroke", Output, d => d.Stroke, digits: 6);
        summary.Figure("other extreme at", Input, d => d.Extreme, digits: 5);
    }
}
