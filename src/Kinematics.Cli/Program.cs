using System.Text;
using Kinematics.Cli;
using Kinematics.Cli.Specs;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return Kin.Run(args, new Host(Console.Out, Console.Error, SolverCache.ForUser(), !Console.IsOutputRedirected, !Console.IsErrorRedirected));
