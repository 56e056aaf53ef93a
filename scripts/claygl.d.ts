declare module "claygl/src/*";
