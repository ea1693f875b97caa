namespace Kinematics.Tests.Inputs;

/// <summary>
/// Invented tables in the manner of various programs. Each that is read holds the same curve, poses or function,
/// in a task whose unit is mm.
/// </summary>
public sealed class ExportedTableTests : IDisposable
{
    private const string Curve = "0 0, 25.4 12.7, 50.8 0";

    private readonly TableReader reader = new();

    public void Dispose() => reader.Dispose();

    [Theory]
    [InlineData("SolidWorks curve", "0mm\t0mm\t0mm\r\n25.4mm\t12.7mm\t0mm\r\n50.8mm\t0mm\t0mm\r\n")]
    [InlineData("SolidWorks in inches", "0in 0in 0in\n1in 0.5in 0in\n2in 0in 0in")]
    [InlineData("SolidWorks in German", "0mm\t0mm\t0mm\n25,4mm\t12,7mm\t0mm\n50,8mm\t0mm\t0mm")]
    [InlineData("Fusion", "0.0,0.0,7.5\n25.4,12.7,7.5\n50.8,0.0,7.5")]
    [InlineData("Fusion with noise in z", "0,0,0\n25.4,12.7,1.2e-15\n50.8,0,-3e-16")]
    [InlineData("Inventor", "in,,\nx,y,z\n0,0,0\n1,0.5,0\n2,0,0")]
    [InlineData("Onshape", "Name,X,Y,Z\nV1,0 in,0 in,0 in\nV2,1 in,0.5 in,0 in\nV3,2 in,0 in,0 in")]
    [InlineData(
        "AutoCAD's extraction",
        "Count,Name,Position X,Position Y,Position Z\n1,Point,0,0,0\n1,Point,25.4,12.7,0\n1,Point,50.8,0,0"
    )]
    [InlineData(
        "AutoCAD's list",
        "at point  X=   0.0  Y=   0.0  Z=   0.0\nat point  X=  25.4  Y=  12.7  Z=   0.0\n"
            + "at point  X=  50.8  Y=   0.0  Z=   0.0"
    )]
    [InlineData("Labels in each row", "Y= 0 X= 0\nY= 12.7 X= 25.4\nY= 0 X= 50.8")]
    [InlineData("Creo", "! Datum points\n!\n0.0 0.0 0.0\n25.4 12.7 0.0\n50.8 0.0 0.0")]
    [InlineData("Rhino", "{0, 0, 0}\n{25.4, 12.7, 0}\n{50.8, 0, 0}")]
    [InlineData("A lathe's profile", "X,Z\n0,0\n25.4,12.7\n50.8,0")]
    [InlineData("A measuring machine", "Units: inches\nFeature;X;Y;Z\nPT1;0;0;1\nPT2;1;0,5;1\nPT3;2;0;1")]
    [InlineData("GeoGebra", "A = (0, 0)\nB = (25.4, 12.7)\nC = (50.8, 0)")]
    [InlineData("WebPlotDigitizer", "0; 0\n25,4; 12,7\n50,8; 0")]
    [InlineData("WebPlotDigitizer's data sets", "Default Dataset,\nX,Y\n0,0\n25.4,12.7\n50.8,0")]
    [InlineData("Engauge", "x,Curve1\n0,0\n25.4,12.7\n50.8,0")]
    [InlineData("ImageJ", " ,Area,Mean,Min,Max,X,Y\n1,0,9,9,9,0,0\n2,0,8,8,8,25.4,12.7\n3,0,7,7,7,50.8,0")]
    [InlineData("ImageJ's centres of mass", " \tXM\tYM\n1\t0\t0\n2\t25.4\t12.7\n3\t50.8\t0")]
    [InlineData("Kinovea", "Frame;Trajectory 1/X (cm);Trajectory 1/Y (cm)\n1;0;0\n2;2,54;1,27\n3;5,08;0")]
    [InlineData(
        "Logger Pro",
        "\"Video: Time (s)\",\"Video: X (m)\",\"Video: Y (m)\"\n0,0,0\n0.1,0.0254,0.0127\n0.2,0.0508,0"
    )]
    [InlineData(
        "DeepLabCut",
        "scorer,net,net,net\nbodyparts,tip,tip,tip\ncoords,x,y,likelihood\n0,0,0,0.9\n1,25.4,12.7,1\n2,50.8,0,0.8"
    )]
    [InlineData("Origin", "Y\tX\ninch\tinch\n0\t0\n0.5\t1\n0\t2")]
    [InlineData("pandas", ",x,y\n0,0.0,0.0\n1,25.4,12.7\n2,50.8,0.0")]
    [InlineData("pandas without names", ",0,1\n0,0.0,0.0\n1,25.4,12.7\n2,50.8,0.0")]
    [InlineData("pandas with other names", ",u,w\n0,0.0,0.0\n1,25.4,12.7\n2,50.8,0.0")]
    [InlineData("R", "\"\",\"pos.y\",\"pos.x\"\n\"1\",0,0\n\"2\",12.7,25.4\n\"3\",0,50.8")]
    [InlineData("numpy's savetxt", "# ypos_m xpos_m\n0.0e+00 0.0e+00\n1.27e-02 2.54e-02\n0.0e+00 5.08e-02")]
    [InlineData("numpy's savetxt with commas", "# y, x\n0 0\n12.7 25.4\n0 50.8")]
    [InlineData("numpy's print", "[[ 0.   0. ]\n [25.4 12.7]\n [50.8  0. ]]")]
    [InlineData("A Python list", "points = [\n  (0, 0),\n  (25.4, 12.7),\n  (50.8, 0),\n]")]
    [InlineData("MATLAB's writetable", "Var1,Var2\n0,0\n25.4,12.7\n50.8,0")]
    [InlineData("A MATLAB matrix", "P = [0 0;\n25.4 12.7;\n50.8 0];")]
    [InlineData("gnuplot", "# Curve 0 of 1, 3 points\n# x y type\n0 0 i\n25.4 12.7 i\n50.8 0 i")]
    [InlineData("Selig's airfoil", "INVENTED SECTION ONE\n0.0 0.0\n25.4 12.7\n50.8 0.0")]
    [InlineData("A count", "3\n0 0\n25.4 12.7\n50.8 0")]
    [InlineData("A count in words", "Outline\nN = 3\n0,0,0\n25.4,12.7,0\n50.8,0,0")]
    [InlineData("Excel in German", "Nr.;Y-Koordinate [Zoll];X-Koordinate [Zoll]\n1;0;0\n2;0,5;1\n3;0;2")]
    [InlineData("Excel in French", "Ordonnée (mètres);Abscisse (mètres)\n0;0\n0,0127;0,0254\n0;0,0508")]
    [InlineData("Excel in Spanish", "Posición Y en centímetros;Posición X en centímetros\n0;0\n1,27;2,54\n0;5,08")]
    [InlineData("Excel in Russian", "У, см;Х, см\n0;0\n1,27;2,54\n0;5,08")]
    [InlineData("Excel in Chinese", "序号,Y坐标（厘米）,X坐标（厘米）\n1,0,0\n2,1.27,2.54\n3,0,5.08")]
    [InlineData("A walking linkage", "Path of the foot\nFoot Y,Foot X\n0,0\n12.7,25.4\n0,50.8")]
    [InlineData("A survey", "Point,Northing,Easting\n1,0,0\n2,12.7,25.4\n3,0,50.8")]
    [InlineData("A printed table", "Position Y Position X\n0 0\n12.7 25.4\n0 50.8")]
    [InlineData("Units after numbers", "x y\n0 in 0 in\n1 in 0.5 in\n2 in 0 in")]
    [InlineData("Units after decimal commas", "0,0 cm 0,0 cm\n2,54 cm 1,27 cm\n5,08 cm 0,0 cm")]
    [InlineData(
        "A note of several lines",
        "x,y,note\n0,0,\"was\n\n# 1,2\n3,4\nonce\"\n25.4,12.7,\n50.8,0,\"\"\"a\"\"\n\""
    )]
    [InlineData("A label of two lines", "name,x,y\n\"left\nend\",0,0\ntop,25.4,12.7\n\"right\r\nend\",50.8,0")]
    [InlineData("Ditto marks", "x,y,note\n0,0,measured\n25.4,12.7,\"\n50.8,0,\"")]
    [InlineData("A numbered label", "label,x,y\n#1 hole,0,0\nslot,25.4,12.7\n# old,9,9\n#3 hole,50.8,0")]
    [InlineData("A numbered label with a note", "n,x,y,note\na,0,0,\n#2,25.4,12.7,\"was\n9,9\n\"\nc,50.8,0,")]
    [InlineData("Numbered labels", "label,x,y\n#1,0,0\n#2,25.4,12.7\n#3,50.8,0")]
    [InlineData("Numbered labels in aligned text", "#1 0 0\n#2 25.4 12.7\n#3 50.8 0")]
    [InlineData("Rows that are commented out", "n,x,y\n1,0,0\n#2,9,9\n3,25.4,12.7\n4,50.8,0")]
    [InlineData("Labelled rows that are commented out", "n,x,y\np1,0,0\n#p2,9,9\np3,25.4,12.7\np4,50.8,0")]
    [InlineData("A mark within a label", "n,x,y\nhole #1,0,0\nhole # 2,25.4,12.7\nhole #c,50.8,0")]
    [InlineData("Labels that look like units", "x,y,side,size\n0,0,in,M\n25.4,12.7,in,M\n50.8,0,in,M")]
    [InlineData("Labels that look like lengths", "4 mm,0,0\n5 mm,25.4,12.7\n6 mm,50.8,0")]
    [InlineData("The ends of a stroke", "at,x,y\nmin,0,0\nmid,25.4,12.7\nmax,50.8,0")]
    [InlineData("A mean in each row", "kind,x,y\nmean,0,0\nmean,25.4,12.7\nmean,50.8,0")]
    [InlineData("A title with a length", "Crank,20 in,Rocker,50 in\nx,y\n0,0\n25.4,12.7\n50.8,0")]
    [InlineData("The same points in polar form", "x,y,r,Winkel\n0,0,0,0\n25.4,12.7,28.4,26.6\n50.8,0,50.8,0")]
    public void Points_are_read(string manner, string table) =>
        Assert.Equal((manner, Curve), (manner, reader.Of(table).Read()));

    [Theory]
    [InlineData("0 0 90\n25.4 12.7 45")]
    [InlineData("Pose;Drehwinkel [rad];Y [in];X [in]\n1;1,57079633;0;0\n2;0,78539816;0,5;1")]
    [InlineData("Pos X,Pos Y,Pos Z,Rot X,Rot Y,Rot Z\n0,0,5,0,0,90\n25.4,12.7,5,0,0,45")]
    [InlineData("Ref,PosX,PosY,Rot\nA,0mm,0mm,90deg\nB,25.4mm,12.7mm,45deg")]
    [InlineData("x,y,Angle from the X axis [deg CCW]\n0,0,90\n25.4,12.7,45")]
    [InlineData("X,Y,R\n0,0,90\n25.4,12.7,45")]
    [InlineData("x,y,yaw (turns)\n0,0,0.25\n25.4,12.7,0.125")]
    [InlineData("# units: m, rad\n0 0 1.57079633\n0.0254 0.0127 0.78539816")]
    [InlineData("2\n0 0 100gon\n1\" 0.5\" 45°")]
    public void Poses_are_read(string table)
    {
        reader.Kind = "poses";

        Assert.Equal("0 0 90, 25.4 12.7 45", reader.Of(table).Read());
    }

    [Theory]
    [InlineData("Plot1\nTime (sec),Linear Displacement1 (mm)\n0,5\n10,7\n20,8")]
    [InlineData("Time,Slider X\n0,5\n10,7\n20,8")]
    [InlineData("Y value,X value\n5,0\n7,10\n8,20")]
    [InlineData("Angle (furlongs),Force (N)\n0,5\n10,7\n20,8")]
    [InlineData("Rocker angle,Valve lift\n0,5\n10,7\n20,8")]
    [InlineData("0,5,0\n10,7,0\n20,8,0")]
    [InlineData("x,y\n0 deg,5 mm\n10 deg,0.7 cm\n20 deg,0.008 m")]
    [InlineData("in,out\n0,5\n10,7\n20,8")]
    public void A_function_is_read(string table)
    {
        reader.Kind = "table";

        Assert.Equal("0 5, 10 7, 20 8", reader.Of(table).Read());
    }

    [Theory]
    [InlineData("points", "r (mm),theta (deg)\n10,0\n20,30", @"\(1\).*'r \(mm\)'.*Polar")]
    [InlineData("points", "Winkel;Radius\n0;10\n30;20", @"\(1\).*'Winkel'.*Polar")]
    [InlineData("points", "# r theta\n10 0\n20 30", @"\(1\).*'r'.*Polar")]
    [InlineData("points", "Polar coordinates of the cam\n10 0\n20 30", @"\(1\).*not x and y")]
    [InlineData("points", "10,0°\n20,30°", @"\(1\).*'°' of y")]
    [InlineData("points", "Time,Height\n0,1\n2,5", @"\(1\).*too few columns.*'Time', 'Height'")]
    [InlineData("points", "Zeit;Weg\n0;1\n2;5", @"\(1\).*'Zeit' does not seem to be x")]
    [InlineData("points", "Point,Lift\n1,4\n2,5\n3,7", @"\(1\).*'Point' does not seem to be x")]
    [InlineData("points", "dx,dy\n1,4\n2,5", @"\(1\).*'dx' does not seem to be x")]
    [InlineData("points", "row,col\n1,4\n3,5", @"\(1\).*'row' does not seem to be x")]
    [InlineData("points", "lat,lon\n1,4\n3,5", @"\(1\).*'lat'")]
    [InlineData("points", "X,Y,Z\n0,0,0\n1,2,3", @"\(1\).*'Z' varies")]
    [InlineData("points", "Xc,Yc,Zc\n0,0,0\n1,2,3", @"\(1\).*'Zc' varies")]
    [InlineData("points", "TRACK_ID,x,y\n1,0,0\n1,1,2\n2,5,5\n2,6,7", @"\(1\).*'TRACK_ID'.*2 tracks")]
    [InlineData("points", "mass A\nt\tx\ty\n0\t1\t2\n0.1\t\t\n0.2\t3\t4", @"\(2\).*speed")]
    [InlineData("points", "StartCurve\n0,0,0\n1,2,0\n3,1,0\nEndCurve\nEnd", @"\(5\).*'EndCurve'")]
    [InlineData("points", "G1 X0 Y0\nG1 X10 Y5", ".*no rows of numbers.*'G1 X10 Y5'")]
    [InlineData("points", "x,y\n1'-6\",2'-0\"\n3,4", @"\(2\).*1'-6")]
    [InlineData("points", "[1 2; 3 4; 5 6]", @"\(1\).*'\[1' is not a number")]
    [InlineData("points", "   1.0e+03 *\n\n 0.1 0.2\n 1.5 0.7", @"\(1\).*factor")]
    [InlineData("points", "SECTION\n3. 3.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n0.5 -0.1\n1 0", @"\(2\).*Lednicer")]
    [InlineData("points", "4\n0 0\n1 2\n3 1", @"\(1\).*count.*3 rows follow")]
    [InlineData("points", "x,y\n0,0\n1,2\n\nx,y\n5,5\n6,7", @"\(5\).*second table")]
    [InlineData("points", "Position Y,Position X\nells,ells\n0,0\n1,2", @"\(2\).*'ells'.*units")]
    [InlineData("points", "n,x,y\na,0,0\n# 2 hole,1,2\nc,3,1", @"\(3\).*'# 2 hole' may be a label")]
    [InlineData("points", "x,y,note\n0,0,\"bent\n1,2,pin 3\"\n3,1,", @"\(2\).*quote opens here.*line 3")]
    [InlineData("points", "name,x,y\na,0,0\nb,1,2\nc,5,1\nTotal:,6,3", @"\(5\).*'Total:'")]
    [InlineData("points", "Nr;x;y\n1;0;0\n2;1;2\n3;5;1\nMittelwert;2;1", @"\(5\).*'Mittelwert'")]
    [InlineData("points", "n,x,y\nAverage (mm),2,1\na,0,0\nb,1,2\nc,5,1", @"\(2\).*'Average \(mm\)'")]
    [InlineData("points", "n,x,y\na,0,0\nb,1,2\nc,5,1\nMax,5,2", @"\(5\).*greatest values")]
    [InlineData("points", "n;x;y\n1;0;0\n2;1;2\n3;5;1\n4;7;4\nKeskiarvo;3,3;1,8", @"\(6\).*means")]
    [InlineData("points", "x,y\n0,0\n1,2\n5,1\n7,4\n13,7", @"\(6\).*sums")]
    [InlineData("points", "n,x,y\na,7,2\nb,3,4\nTotal lengths,10,6", @"\(4\).*sums")]
    [InlineData("points", "n,x,y\n1,7,2\n2,3,4\n3,5,9\n,5,5", @"\(5\).*means")]
    [InlineData("points", "n,x,y\nP1,7,2\nP2,3,4\nStd. Dev.,2.8,1.4", @"\(4\).*'Std. Dev.'")]
    [InlineData("points", "n,x,y\nOffset,90,90\n1,7,2\n2,3,4\n3,5,9", @"\(2\).*'Offset' stands among numbered")]
    [InlineData("points", "n,x,y\n1,7,2\n#2 hole,3,4\n3,5,9", @"\(3\).*'#2 hole' may be a label")]
    [InlineData("poses", "x,y,z\n0,0,0\n1,2,0", @"\(1\).*'z' does not seem to be angle")]
    [InlineData("poses", "x,y,Length\n0,0,1\n1,2,3", @"\(1\).*'Length' does not seem to be angle")]
    [InlineData("poses", "x,y,Angle from vertical\n0,0,1\n1,2,3", @"\(1\).*'Angle from vertical'")]
    [InlineData("points", "r,φ\n10,0\n20,30", @"\(1\).*Polar")]
    [InlineData("poses", "No,a,b\n1,0,0\n2,1,2", @"\(1\).*'No' does not seem to be x")]
    [InlineData("poses", "x,y,Angle CW\n0,0,0\n1,2,30", @"\(1\).*'Angle CW'")]
    [InlineData("poses", "x,y,z,angle\n0,0,0,0\n1,2,3,30", @"\(1\).*'z' varies")]
    [InlineData("poses", "x1,y1,x2,y2\n0,0,1,0\n1,2,2,3", @"\(1\).*hold x, y, angle")]
    [InlineData("table", "x,y,z\n0,0,0\n1,2,3", @"\(1\).*'z' varies")]
    [InlineData("table", "n,x,y\n1,0,0\n2,1,2\nSum,1,2", @"\(4\).*'Sum'")]
    public void A_doubtful_table_is_refused_with_the_cause(string kind, string table, string pattern)
    {
        reader.Kind = kind;

        Assert.Matches($"^{pattern}", reader.Of(table).Refusal());
    }

    [Theory]
    [InlineData("0 0, 1 10, 2 20, 3 30")]
    [InlineData("0 0, 2 1, 2 -1, -2 1, -2 -1, 0 0")]
    [InlineData("5 5, 7 6, 7 4, 3 6, 3 4, 5 5")]
    [InlineData("0 1, 0.5 1.6, 1.5 4.5, 2.5 12.2")]
    [InlineData("4 0, 3 1, 2 4, 1 9, 0 16")]
    [InlineData("2 2, 3 1, 4 4, 1 5, 0 3")]
    [InlineData("1 2, 1 2, 3 4")]
    public void Rows_that_only_happen_to_look_like_totals_or_counts_are_data(string rows) =>
        Assert.Equal(rows, reader.Of(rows.Replace(", ", "\n", StringComparison.Ordinal)).Read());

    [Fact]
    public void Thousands_of_numbered_labels_are_all_rows()
    {
        var numbers = Enumerable.Range(1, 3000).ToList();
        reader.Of("label,x,y\n" + string.Concat(numbers.Select(k => $"#{k},{k},7\n")));

        Assert.Equal(string.Join(", ", numbers.Select(k => $"{k} 7")), reader.Read());
    }
}
