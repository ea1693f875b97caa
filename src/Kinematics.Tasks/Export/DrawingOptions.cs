using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>What the user chose for a drawing of parts.</summary>
/// <param name="Unit">The unit of its distances.</param>
/// <param name="Hole">The diameter of the holes.</param>
/// <param name="Width">The width of a part around a hole.</param>
internal sealed record DrawingOptions(LengthUnit? Unit, double? Hole, double? Width);
