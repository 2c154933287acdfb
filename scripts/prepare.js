// npm runs this when it installs the repository from git, and needs a build. pnpm runs it after every install.
if (process.env.npm_config_user_agent?.startsWith("npm/")) await import("./setup.js");
