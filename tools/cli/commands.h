// The commands. Each takes the arguments after its name and returns the exit status.
#ifndef DOLL_CLI_COMMANDS_H
#define DOLL_CLI_COMMANDS_H

int doll_cli_info(int count, char **arguments);
int doll_cli_pose(int count, char **arguments);
int doll_cli_render(int count, char **arguments);
int doll_cli_bench(int count, char **arguments);
int doll_cli_check_assets(int count, char **arguments);
int doll_cli_bake(int count, char **arguments);

#endif
