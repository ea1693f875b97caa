global using System.Numerics;
global using Kinematics.Tasks.Files;
global using Kinematics.Tasks.Output;
global using Kinematics.Tasks.Reading;
global using Kinematics.Tasks.Records;
global using Kinematics.Tasks.Results;
global using Kinematics.Tasks.Saved;
global using Kinematics.Tasks.Specs;
