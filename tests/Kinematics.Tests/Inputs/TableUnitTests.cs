namespace Kinematics.Tests.Inputs;

public sealed class TableUnitTests : IDisposable
{
    private readonly TableReader reader = new();

    public void Dispose() => reader.Dispose();

    // The inch is 25.4 mm by definition, the foot 12 inches and the yard 36.
    [Theory]
    [InlineData("meters", "1000 2000")]
    [InlineData("Metres", "1000 2000")]
    [InlineData("centimeter", "10 20")]
    [InlineData("millimètres", "1 2")]
    [InlineData("microns", "0.001 0.002")]
    [InlineData("μm", "0.001 0.002")]
    [InlineData("in.", "25.4 50.8")]
    [InlineData("INCHES", "25.4 50.8")]
    [InlineData("thou", "0.0254 0.0508")]
    [InlineData("feet", "304.8 609.6")]
    [InlineData("yd", "914.4 1828.8")]
    public void A_unit_counts_wherever_it_stands(string unit, string expected)
    {
        string[] tables =
        [
            "x (@),y (@)\n1,2",
            "Y [in @],X [in @]\n2,1",
            "x/@,y/@\n1,2",
            "x_@,y_@\n1,2",
            "x in @,y in @\n1,2",
            "Tip X @,Tip Y @\n1,2",
            "x (world) [@],y (world) [@]\n1,2",
            "x (@) left,y (@) left\n1,2",
            "x,y\n@,@\n1,2",
            "@,@\n1,2",
            "1@,2@",
            "1 @;2 @",
            "1 @ 2 @",
            "x,y,unit\n1,2,@",
            "1,@,2,@",
            "Units: @\nx,y\n1,2",
            "# unit = @\n1 2",
            "Units,@\n1,2",
            "@\n1,2",
        ];

        Assert.All(tables, table =>
            Assert.Equal(expected, reader.Of(table.Replace("@", unit, StringComparison.Ordinal)).Read())
        );
    }

    [Theory]
    [InlineData("mm", "x (mm),y\n1,2", "1 2")]
    [InlineData("mm", "x (measured),y (measured)\n1,2", "1 2")]
    [InlineData("mm", "x_s,y_s\n1,2", "1 2")]
    [InlineData("mm", "x,y,z (px),gap (in)\n1,2,0,7", "1 2")]
    [InlineData("mm", "All dimensions in mm\nx,y\n1,2", "1 2")]
    [InlineData("mm", "# in mm\n1 2", "1 2")]
    [InlineData("mm", "The 12 inch door, as built in May\nx,y\n1,2", "1 2")]
    [InlineData("mm", "Crank (in),12\nx,y\n1,2", "1 2")]
    [InlineData("mm", "Drawn in inches\nx (cm),y (cm)\n1,2", "10 20")]
    [InlineData("mm", "x,y\n0,1 in\n2 cm,0", "0 25.4, 20 0")]
    [InlineData("in", "x (ft),y (mm)\n1,50.8", "12 2")]
    [InlineData(null, "x (px),y (pixels)\n1,2", "1 2")]
    [InlineData(null, "x/c,y/c\n1,2", "1 2")]
    [InlineData(null, "x,y (in)\n1,2", "1 2")]
    [InlineData(null, "x (in.),y (inches)\n1,2", "1 2")]
    public void What_cannot_change_the_numbers_is_no_fault(string? unit, string table, string expected)
    {
        reader.Unit = unit;

        Assert.Equal(expected, reader.Of(table).Read());
    }

    [Theory]
    [InlineData("points", "x (px),y (px)\n1,2", @"\(1\).*'px' cannot be converted")]
    [InlineData("points", "x_px,y_px\n1,2", @"\(1\).*'px' cannot be converted")]
    [InlineData("points", "x (mils),y (mils)\n1,2", @"\(1\).*'mils'")]
    [InlineData("points", "x [0.1 mm],y [0.1 mm]\n1,2", @"\(1\).*'0.1 mm'")]
    [InlineData("points", "x (×1000) [m],y (×1000) [m]\n1,2", @"\(1\).*×1000")]
    [InlineData("points", "x in ells,y in ells\n1,2", @"\(1\).*'ells'")]
    [InlineData("points", "x_0.1mm,y_0.1mm\n1,2", @"\(1\).*0.1mm")]
    [InlineData("points", "x_norm,y_norm\n1,2", @"\(1\).*'norm'")]
    [InlineData("points", "xcm,ycm\n1,2", @"\(1\).*'cm'")]
    [InlineData("points", "x_M,y_M\n1,2", @"\(1\).*'M'")]
    [InlineData("points", "Feet X,Feet Y\n1,2", @"\(1\).*'Feet'")]
    [InlineData("points", "x,-y\n1,2", @"\(1\).*'-y'")]
    [InlineData("points", "x/c,y/c\n1,2", @"\(1\).*'c'")]
    [InlineData("points", "x (mm),y (mm)\nin,in\n1,2", @"\(1\).*'mm or in'")]
    [InlineData("points", "x (mm/s),y (mm/s)\n1,2", @"\(1\).*'mm/s' of x")]
    [InlineData("points", "x,y (in)\n1,2", @"\(1\).*x without a unit.*y in 'in'")]
    [InlineData("points", "x,y\n1 in,2 in\n3,4 in", @"\(3\).*x without a unit")]
    [InlineData("points", "x,y\n1 ell,2 ell\n3,4", @"\(2\).*'1 ell'")]
    [InlineData("points", "x,y,unit\n1,2,ell", @"\(2\).*'ell'")]
    [InlineData("points", "Units: ells\nx,y\n1,2", @"\(1\).*'ells'")]
    [InlineData("points", "Door path, all dimensions in inches\nx,y\n1,2", @"\(1\).*speaks of the unit inches")]
    [InlineData("points", "x y # in inches\n1 2", @"\(1\).*speaks of the unit inches")]
    [InlineData("points", "x,y,,Units,cm\n1,2", @"\(1\).*speaks of the unit cm")]
    [InlineData("points", "x,y,note\n1,2,\n3,4,measured in feet", @"\(3\).*speaks of the unit feet")]
    [InlineData("points", "Position (m),\nx,y\n1,2", @"\(1\).*speaks of the unit m\b")]
    [InlineData("points", "x (in),y (in),vx,vy\n1,2,3,4", @"\(1\).*vx without a unit")]
    [InlineData("points", "x,y,vx (mm/frame),vy (mm/frame)\n1,2,3,4", @"\(1\).*'mm/frame' of vx")]
    [InlineData("points", "t (frames),x,y\n1,2,3", @"\(1\).*'frames' of time")]
    [InlineData("points", "crank (rad/s),x,y\n1,2,3", @"\(1\).*'rad/s' of input")]
    [InlineData("poses", "x,y,angle (π rad)\n1,2,3", @"\(1\).*'π rad' of angle")]
    [InlineData("poses", "x,y,angle\n1,2,1 rad\n3,4,2", @"\(3\).*angle without a unit")]
    [InlineData("poses", "# angles in radians\nx,y,angle\n1,2,3", @"\(1\).*radians")]
    [InlineData("overlay", "x (mm),y (deg)\n1,2", @"\(1\).*'mm' of x")]
    [InlineData("table", "x,y\n1,2 mm\n2,3 deg", @"\(3\).*y in 'deg' cannot be compared")]
    public void A_unit_that_may_change_the_numbers_is_named(string kind, string table, string pattern)
    {
        (reader.Kind, reader.Speed) = (kind, 90);

        Assert.Matches($"^{pattern}", reader.Of(table).Refusal());
    }

    [Theory]
    [InlineData("x (px),y (mm)\n1,2", "'px' cannot be compared")]
    [InlineData("x,y (×10)\n1,2", "×10")]
    [InlineData("x,y\n1 mm,2 mm\n3 in,4 in", "x is in mm, but x in in")]
    public void Without_a_unit_in_the_task_the_columns_must_agree(string table, string cause)
    {
        reader.Unit = null;

        Assert.Contains(cause, reader.Of(table).Refusal());
    }

    [Theory]
    [InlineData("time (milliseconds),x,y\n500,1,2", "1 2; inputs 45")]
    [InlineData("t,x,y\n500 ms,1,2\n1 s,3,4", "1 2, 3 4; inputs 45, 90")]
    [InlineData("crank (revolutions),x,y\n0.25,1,2", "1 2; inputs 90")]
    [InlineData("x,y,vx (m s^-1),vy (feet per minute)\n0,0,1,60", "0 0; velocities 1000 304.8")]
    [InlineData("x,y,vx,vy\n0,0,1 in/s,6 cm/min", "0 0; velocities 25.4 1")]
    public void Timing_and_velocities_are_converted_too(string table, string expected)
    {
        reader.Speed = 90;

        Assert.Equal(expected, reader.Of(table).Read());
    }

    [Fact]
    public void The_overlay_takes_a_function_in_its_own_angles()
    {
        reader.Kind = "overlay";

        Assert.Equal("90 45", reader.Of("Eingang [Radiant];Ausgang [gon]\n1,57079633;50").Read());
    }
}
