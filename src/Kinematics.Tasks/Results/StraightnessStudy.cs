using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>How straight a point's path is. The band is null if the motion ends before the inputs that were to be measured.</summary>
internal sealed class StraightnessStudy(Quantity input, string point, Straightness? band) : IStudy
{
    public void WriteFields(JsonFields json)
    {
        if (band is null)
        {
            json.Number("straightness", null);
            return;
        }

        json.Object("straightness", () =>
        {
            json.Text("point", point);
            json.Range("reach", band.Reach, input.Kind);
            json.Point("centre", band.Centre);
            json.Number("direction", band.Direction, QuantityKind.Angle);
            json.Number("length", band.Length);
            json.Number("deviation", band.Deviation);
        });
    }

    public void WriteDetail(Screen screen, string label)
    {
        screen.Heading(
            $"Straightness of {point}, {label}{(band is null ? ": the motion covers none of its inputs" : "")}"
        );
        if (band is not null)
        {
            screen.Table([
                [input.Name, "line through", "direction", "length", "deviation", "of the length"],
                [
                    $"{Units.Show(input.Kind, band.Reach.Low, 6)} to {Units.Show(input.Kind, band.Reach.High, 6)}",
                    PlaneFields.Show(band.Centre, 6, band.Length),
                    Units.Show(QuantityKind.Angle, Math.Round(band.Direction, 12), 6),
                    PlaneFields.Length(band.Length, 6),
                    $"±{PlaneFields.Length(band.Deviation, 4)}",
                    $"{PlaneFields.Length(100 * band.Deviation / band.Length, 3)}%",
                ],
            ]);
        }
    }
}
