using System.Text.RegularExpressions;
using CsCheck;
using Kinematics.Tasks;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Advice;

/// <summary>Degrees, ranges and other notations in one value of a task.</summary>
public sealed class ValueAdviceTests : IDisposable
{
    /// <summary>The least angle of the triangle 3-4-5, in degrees.</summary>
    private const double Slope = 36.86989764584402;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("angle", "'60*sin(30 deg)'", 30)]
    [InlineData("angle", "'10 deg + 60*sin(30°)'", 40)]
    [InlineData("angle", "'52 deg'", 52)]
    [InlineData("angle", "52 deg", 52)]
    [InlineData("angle", "'(10 + 5) deg'", 15)]
    [InlineData("angle", "'abs(-30°)'", 30)]
    [InlineData("angle", "'√(30°² + 40°²)'", 50)]
    [InlineData("angle", "'60*sin(pi/6)'", 30)]
    [InlineData("angle", "'atan(3/4)*180/pi'", Slope)]
    [InlineData("angle", "'90° - 180*(acos(0.6)/π)'", Slope)]
    [InlineData("angle", "'(pi/2 - atan2(4, 3))/pi*180'", Slope)]
    [InlineData("angle", "'atan(tan(38 deg))*180/pi'", 38)]
    [InlineData("angle", "'atan(1)*57.3'", 57.3 * Math.PI / 4)]
    [InlineData("angle", "'atan(1)*180/3.14'", 45 * Math.PI / 3.14)]
    [InlineData("angle", "'atan(3/4)/(1 deg)'", Slope)]
    [InlineData("angle", "'30°/1°'", 30)]
    [InlineData("angle", "'50*cos(atan(3/4))'", 40)]
    [InlineData("angle", "'360*(2*pi*10)/200'", 36 * Math.PI)]
    [InlineData("angle", "'90 - 15'", 75)]
    [InlineData("angle", "'90-15'", 75)]
    [InlineData("angle", "90 – 15", 75)]
    [InlineData("angle", "180−30", 150)]
    [InlineData("angle", "30−120", -90)]
    [InlineData("angle", "–30", -30)]
    [InlineData("angle", "'15 - 90'", -75)]
    [InlineData("angle", "'30 + -5'", 25)]
    [InlineData("angle", "'pi-1'", Math.PI - 1)]
    [InlineData("angle", "'1e-3'", 0.001)]
    [InlineData("angle", "360÷8", 45)]
    [InlineData("bounds", "'90-15'", 75)]
    [InlineData("bounds", "'2*15-90'", -60)]
    [InlineData("distance", "'100*tan(45 deg)'", 100)]
    [InlineData("distance", "'100*sin(30°)'", 50)]
    [InlineData("distance", "'50*90 deg'", 25 * Math.PI)]
    [InlineData("distance", "50×90°", 25 * Math.PI)]
    [InlineData("distance", "'100*90°/360°'", 25)]
    [InlineData("distance", "'4*atan(1)'", Math.PI)]
    [InlineData("distance", "'1 - 1/2'", 0.5)]
    [InlineData("distance", "'1-1/4*2'", 0.5)]
    [InlineData("distance", "'2*10-3'", 17)]
    [InlineData("distance", "1÷2", 0.5)]
    [InlineData("number", "90°", Math.PI / 2)]
    [InlineData("number", "'90 deg'", Math.PI / 2)]
    [InlineData("plain", "'4*sin(30 deg)'", 2)]
    public void Arithmetic_has_its_value(string key, string text, double value) => Near(value, Read(key, text), 1e-12);

    // What the message says to write is put in the value's place.
    [Theory]
    [InlineData("angle", "'atan(3/4)'", Slope)]
    [InlineData("angle", "'atan(3/4)°'", Slope)]
    [InlineData("angle", "'90° - acos(0.6)'", Slope)]
    [InlineData("angle", "'2*(45 - atan2(4, 3)/2)'", Slope)]
    [InlineData("angle", "'π/2 − abs(asin(−0.8))'", Slope)]
    [InlineData("angle", "'atan(1)*180/pi + atan(1)'", 90)]
    [InlineData("angle", "'atan(tan(38 deg)*1)'", 38)]
    [InlineData("angle", "'pi/2'", 90)]
    [InlineData("angle", "'pi - pi/6'", 150)]
    [InlineData("angle", "'30*pi/180'", 30)]
    [InlineData("angle", "1 rad", 180 / Math.PI)]
    [InlineData("angle", "'60*sin(30)'", 30)]
    [InlineData("angle", "\"−30°15′36″\"", -30.26)]
    [InlineData("angle", "\"30° 15'\"", 30.25)]
    [InlineData("angle", "30±5", 30)]
    [InlineData("angle", "'30+-5'", 30)]
    [InlineData("distance", "'30 +0.1/-0.2'", 30)]
    [InlineData("distance", "'100*cos(65 - 5)'", 50)]
    [InlineData("distance", "'100*sin(180/2 - 60°)'", 50)]
    [InlineData("distance", "30°", 30)]
    [InlineData("distance", "'30 deg'", 30)]
    [InlineData("distance", "'(90° - 10°)/2 + 2*sin(30°)'", 41)]
    [InlineData("distance", "'2*pi*50*90°/360'", 25 * Math.PI)]
    [InlineData("distance", "'sin(30 deg*pi/180) + cos(60 deg)'", 1)]
    [InlineData("distance", "'1-1/2'", 1.5)]
    [InlineData("distance", "-2-3/8", -2.375)]
    [InlineData("distance", "1 1/4", 1.25)]
    [InlineData("distance", "1½", 1.5)]
    [InlineData("distance", "1.5×10−3", 0.0015)]
    [InlineData("bounds", "'1-1/2'", 1.5)]
    [InlineData("plain", "6°", 6)]
    public void A_slip_is_refused_with_the_value_to_write(string key, string text, double value) =>
        Near(value, Read(key, Offered(key, text, "rite ")), 1e-9);

    [Theory]
    [InlineData("30–120", 30, 120)]
    [InlineData("30 – 120", 30, 120)]
    [InlineData("120–30", 30, 120)]
    [InlineData("30—120", 30, 120)]
    [InlineData("30‐120", 30, 120)]
    [InlineData("30°–120°", 30, 120)]
    [InlineData("−30–−10", -30, -10)]
    [InlineData("'-30-30'", -30, 30)]
    [InlineData("'30-120'", 30, 120)]
    [InlineData("'(30-120)'", 30, 120)]
    [InlineData("'1/4-3/4'", 0.25, 0.75)]
    [InlineData("30-120", 30, 120)]
    [InlineData("30..120", 30, 120)]
    [InlineData("0.5...1.5", 0.5, 1.5)]
    [InlineData("30…120", 30, 120)]
    [InlineData("30 to 120 deg", 30, 120)]
    [InlineData("３０～１２０", 30, 120)]
    [InlineData("30÷120", 30, 120)]
    [InlineData("[30–120]", 30, 120)]
    [InlineData("30±5", 25, 35)]
    [InlineData("30° +/- 5°", 25, 35)]
    [InlineData("'30 +0.1/-0.2'", 29.8, 30.1)]
    [InlineData("±30", -30, 30)]
    public void A_range_is_refused_with_its_bounds(string text, double low, double high)
    {
        var bounds = Value(Offered("bounds", text, "Write ")).Bounds(QuantityKind.Angle);

        Near(low, bounds.Low / Deg, 1e-12);
        Near(high, bounds.High / Deg, 1e-12);
    }

    [Theory]
    [InlineData("bounds", "'15-90'", "difference, write ", -75)]
    [InlineData("angle", "180–30", "difference, write ", 150)]
    [InlineData("distance", "'1-1/2'", "difference, write ", 0.5)]
    [InlineData("bounds", "30±5", "alone, write ", 30)]
    [InlineData("angle", "±30", "to the other is ", 60)]
    [InlineData("angle", "'pi/2'", "For ", Math.PI / 2)]
    public void The_other_reading_is_offered_too(string key, string text, string lead, double value) =>
        Near(value, Read(key, Offered(key, text, lead)), 1e-9);

    [Theory]
    [InlineData("angle", "30–120", "Only one number belongs here.", "30", 30)]
    [InlineData("distance", "'25-40'", "Only one number belongs here.", "25", 25)]
    [InlineData("distance", "2 in", "convert it to that of the other distances", "50.8", 50.8)]
    [InlineData("distance", "'1 000'", "without spaces", "1000", 1000)]
    [InlineData("distance", "'2*1 1/2'", "as (1 + 1/2)", "'2*(1 + 1/2)'", 3)]
    [InlineData("distance", "'(10 + 5)°'", "Leave out the degree mark", "'(10 + 5)'", 15)]
    [InlineData("distance", "1.5×10−3", "spaces around the minus", "1.5×10 − 3", 12)]
    [InlineData("distance", "'sin(7)'", "take off the whole turns", "'sin(7 - 2*pi)'", 0.6569865987187891)]
    [InlineData("angle", "90-15", "a difference in quotes", "'90-15'", 75)]
    [InlineData("angle", "30 degrees", "Write 'deg'", "30 deg", 30)]
    [InlineData("angle", "'30*deg'", "as in 30 deg", "'30 deg'", 30)]
    [InlineData("angle", "'pi/6 rad'", "multiply by 180/pi", "'pi/6*180/pi'", 30)]
    [InlineData("angle", "'60*sin((10 + 20)°)'", "write '*1 deg'", "'60*sin((10 + 20)*1 deg)'", 30)]
    [InlineData("bounds", "'fre'", "Did you mean 'free'?", "'free'", double.NegativeInfinity)]
    public void Advice_in_words_gives_the_value(string key, string text, string says, string followed, double value)
    {
        Assert.Contains(says, Refusal(key, text));
        Assert.Equal(value, Read(key, followed), 1e-12);
    }

    [Fact]
    public void A_long_expression_gets_the_rule_and_not_a_copy()
    {
        string zeros = string.Concat(Enumerable.Repeat(" + 0", 20_000));

        Assert.Matches("^.{1,300}$", Refusal("angle", $"'atan(3/4){zeros}'"));
        Assert.Contains("Multiply it by 180/pi", Refusal("angle", $"'atan(3/4){zeros}'"));
        Near(Slope, Read("angle", $"'atan(3/4)*180/pi{zeros}'"), 1e-12);
    }

    [Fact]
    public void Any_jumble_of_these_signs_is_read_or_refused()
    {
        string[] parts = "30|7|1/2|0|1e999|-|–|−|+|±|..| |°| deg|pi|*|/|(|)|²|½|′|sin(|atan(|abs(|√(|×10".Split('|');
        Gen.Int[0, parts.Length - 1]
            .Select(k => parts[k])
            .Array[1, 7]
            .Select(string.Concat)
            .ForAll(2_000, text =>
            {
                var entry = new Entry("task.toml", 1, 1, "v", text);
                foreach (var kind in Enum.GetValues<QuantityKind>())
                {
                    var fault = Record.Exception(() => entry.Bounds(kind));
                    Assert.True(fault is null or InputException, fault?.ToString());
                }
            });
    }

    private Entry Value(string text) => TomlFile.Read(workspace.Write("task.toml", $"v = {text}")).Required("v");

    private double Read(string key, string text) =>
        key switch
        {
            "angle" => Value(text).Number(QuantityKind.Angle) / Deg,
            "bounds" => Value(text).Bounds(QuantityKind.Angle).Low / Deg,
            "distance" => Value(text).Number(QuantityKind.Offset),
            "number" => Value(text).Number(QuantityKind.Number),
            _ => Value(text).Plain(),
        };

    private string Refusal(string key, string text) => Assert.Throws<InputException>(() => Read(key, text)).Message;

    /// <summary>The expression, list or number that the message gives after these words.</summary>
    private string Offered(string key, string text, string lead)
    {
        string message = Refusal(key, text);
        var offer = Regex.Match(message, lead + @"(""[^""]*""|\[.*?\]|-?[0-9]+(\.[0-9]+)?)");
        Assert.True(offer.Success, message);
        return offer.Groups[1].Value;
    }
}
