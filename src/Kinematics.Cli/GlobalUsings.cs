global using System.CommandLine;
global using System.Numerics;
global using Kinematics.Cli.Terminal;
global using Kinematics.Tasks;
global using Kinematics.Tasks.Files;
global using Kinematics.Tasks.Output;
global using Kinematics.Tasks.Records;
global using Kinematics.Tasks.Specs;
