using Kinematics;
using SampleApp;

// Boom.mech has become the struct Boom. Angles are radians.
var boom = new Boom(reach: 900, foot: 400, retracted: 800, bearing: double.DegreesToRadians(-90));
double[] strokes = [0, 100, 200, 300, 400],
    lifts = new double[strokes.Length];
boom.Sweep(strokes, lifts, assembly: 1);
Console.WriteLine(boom);
foreach (var (stroke, lift) in strokes.Zip(lifts))
{
    Console.WriteLine($"  stroke {stroke, 3} mm: lift {double.RadiansToDegrees(lift), 6:F2}°");
}

// The same struct serves for synthesis: let the lift be as nearly proportional to the stroke as it can.
var task = new FunctionTask
{
    Target = Target.FromFunction(x => x, first: 0, last: 1),
    InputStart = 0,
    InputRange = 400,
    OutputStart = double.DegreesToRadians(-20),
    OutputRange = double.DegreesToRadians(70),
    Dimensions = new Dictionary<string, Bounds>
    {
        ["reach"] = new(200, 1500),
        ["foot"] = new(200, 1500),
        ["retracted"] = new(550, 900),
    },
};
var best = FunctionSynthesis.Minimax<Boom>(task)[0];
Console.WriteLine($"Best: {best.ToLinkage<Boom>()}");
Console.WriteLine($"  worst error {double.RadiansToDegrees(best.MaxError):F3}°, on assembly {best.Assembly}");
