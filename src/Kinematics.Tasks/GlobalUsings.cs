global using Kinematics.Tasks.Records;
